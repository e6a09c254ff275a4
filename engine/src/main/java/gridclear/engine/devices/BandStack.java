package gridclear.engine.devices;

import gridclear.engine.model.Fault;
import org.jspecify.annotations.Nullable;

/** Power between two limits, as the plain sum of an offer's or a bid's bands. */
final class BandStack {
    private BandStack() {}

    /**
     * Convex prices fill bands in order, so the limits and the quadratic cost fold into the bands and no row is needed:
     * on a band that starts at {@code a}, {@code q (a + x)^2} grows by {@code 2 q a x + q x^2}.
     *
     * @param price a cost where {@code supplies}, and otherwise a value
     */
    static void model(Node at, boolean supplies, double price) {
        double least = at.get(Common.MIN_POWER);
        double most = at.get(Common.SIGNED_MAX_POWER);
        double quadratic = at.get(Common.QUADRATIC_COST);
        int bands = at.bands();
        if (bands == 0) {
            add(at, supplies, least, most, most > 0 ? most : -least, price, quadratic);
        }
        double edge = 0;
        for (int band = 0; band < bands; band++) {
            double width = at.bandPower(band);
            double top = clamp(most - edge, width);
            if (top > 0) {
                double marginal = price + at.bandPrice(band) + (supplies ? 2 : -2) * quadratic * edge;
                add(at, supplies, Math.min(clamp(least - edge, width), top), top, width, marginal, quadratic);
            }
            edge += width;
        }
    }

    static @Nullable Fault check(Parameters at) {
        return at.bands() > 0 && at.get(Common.SIGNED_MAX_POWER) < 0 && at.get(Common.MIN_POWER) < 0
                ? new Fault("maxPower", "cannot be negative, since bands are stacked from zero")
                : null;
    }

    private static void add(
            Node at, boolean supplies, double least, double most, double size, double price, double quadratic) {
        if (supplies) {
            at.supply(least, most, size, price, quadratic);
        } else {
            at.demand(least, most, size, price, quadratic);
        }
    }

    private static double clamp(double power, double width) {
        return power <= 0 ? 0 : Math.min(power, width);
    }
}

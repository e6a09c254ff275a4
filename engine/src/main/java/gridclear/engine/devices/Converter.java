package gridclear.engine.devices;

import java.util.List;

/** A steerable flow between two nets that loses a fixed share. */
record Converter() implements DeviceType {
    private static final Parameter EFFICIENCY =
            Parameter.efficiency("efficiency").required();
    private static final Parameter REVERSE_EFFICIENCY =
            Parameter.efficiency("reverseEfficiency").orElse(Double.NaN);

    @Override
    public String name() {
        return "converter";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Common.SIGNED_MAX_POWER, Common.MIN_POWER, EFFICIENCY, REVERSE_EFFICIENCY);
    }

    @Override
    public int terminals() {
        return 2;
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(Common.MIN_POWER, Common.SIGNED_MAX_POWER));
    }

    @Override
    public void model(Node at) {
        double least = at.get(Common.MIN_POWER);
        double most = at.get(Common.SIGNED_MAX_POWER);
        double efficiency = at.get(EFFICIENCY);
        double back = reverseEfficiency(at);
        // With no loss, or with one direction only, one variable will do.
        boolean twoWay = least < 0 && most > 0 && efficiency * back < 1;
        int forward = at.variable(twoWay ? 0 : least, most, 0, 0);
        at.power(0, forward, 1);
        at.power(1, forward, most > 0 ? -efficiency : -1 / back);
        if (twoWay) {
            int reverse = at.variable(0, -least, 0, 0);
            at.power(0, reverse, -1);
            at.power(1, reverse, 1 / back);
            at.opposed(forward, reverse, efficiency * back);
        }
    }

    @Override
    public Link link(Parameters at, double power1, double power2, double price1, double price2) {
        double least = at.get(Common.MIN_POWER);
        double most = at.get(Common.SIGNED_MAX_POWER);
        double reverse = (1 - 1 / reverseEfficiency(at)) * price2;
        double forward = most > 0 ? (1 - at.get(EFFICIENCY)) * price2 : reverse;
        reverse = least < 0 ? reverse : forward;
        // An idle converter lets the prices differ by anything that would not pay for its losses.
        double lossPrice = Math.max(Math.min(forward, reverse), Math.min(price2 - price1, Math.max(forward, reverse)));
        return new Link(power1, least, most, lossPrice, 0, Double.NaN);
    }

    private static double reverseEfficiency(Parameters at) {
        return at.get(at.has(REVERSE_EFFICIENCY) ? REVERSE_EFFICIENCY : EFFICIENCY);
    }
}

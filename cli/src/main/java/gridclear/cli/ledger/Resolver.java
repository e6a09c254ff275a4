package gridclear.cli.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.clearing.Result;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Device;
import gridclear.solver.InteriorPointSolver;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Clears an interval's stored input again, and compares period 0 with the clearing that the ledger holds. */
final class Resolver {
    /** The price rule's accuracy. The same release repeats its numbers exactly; a later one need not. */
    private static final double PRICE_TOLERANCE = 0.01;

    private static final double SHARE_TOLERANCE = 1e-5;
    private static final double POWER_TOLERANCE_MW = 1e-5;
    private static final double COST_TOLERANCE = 1e-3;

    /**
     * What clearing again showed.
     *
     * @param difference the first, if there is one
     * @param tied whether the ledger's dispatch is not the one found, but costs the same
     */
    record Verdict(Optional<String> difference, boolean tied) {
        static Verdict fault(String detail) {
            return new Verdict(Optional.of(detail), false);
        }
    }

    private Resolver() {}

    static Verdict check(byte[] input, JsonNode settled) {
        Result result;
        try {
            boolean cautious = settled.path("status").asText().equals("cautious");
            result = Clearing.clear(
                    CaseJson.read(input), cautious ? InteriorPointSolver.cautious() : new InteriorPointSolver());
        } catch (BadInputException e) {
            return Verdict.fault(
                    "The stored input is not a valid case: " + e.faults().get(0) + ".");
        }
        if (!(result instanceof Cleared cleared)) {
            return Verdict.fault("The stored input does not clear again: it is " + result.status() + ".");
        }
        Optional<String> price = priceDifference(cleared, settled.path("prices"));
        if (price.isPresent()) {
            return new Verdict(price, false);
        }
        JsonNode devices = settled.path("devices");
        Optional<String> dispatch = deviceDifference(cleared, devices);
        // Prices are unique, but another release's solver may have ended elsewhere in a tie.
        boolean tied = dispatch.isPresent()
                && deviceDifference(cleared.nearest(powers(devices)), devices).isEmpty();
        return new Verdict(tied ? Optional.empty() : dispatch, tied);
    }

    private static Map<String, List<Double>> powers(JsonNode settled) {
        Map<String, List<Double>> powers = new HashMap<>();
        for (JsonNode device : settled) {
            powers.put(
                    device.path("id").asText(),
                    device.path("terminals")
                            .valueStream()
                            .map(terminal -> terminal.path("powerMw").asDouble())
                            .toList());
        }
        return powers;
    }

    private static Optional<String> priceDifference(Cleared cleared, JsonNode settled) {
        for (String net : cleared.input().nets()) {
            double again = cleared.prices(net, 0)[0];
            double posted = settled.path(net).asDouble(Double.NaN);
            if (!(Math.abs(again - posted) <= PRICE_TOLERANCE)) {
                return differs("the price at net " + net, again, posted);
            }
        }
        return Optional.empty();
    }

    /** A device that only one side has counts as idle on the other. */
    private static Optional<String> deviceDifference(Cleared cleared, JsonNode settled) {
        record Figure(String name, double tolerance) {}
        Map<Figure, double[]> figures = new LinkedHashMap<>();
        for (Device device : cleared.devices(0, 0)) {
            for (int terminal = 0; terminal < device.nets().size(); terminal++) {
                Figure power = new Figure(powerOf(device.id(), device.nets().get(terminal)), POWER_TOLERANCE_MW);
                figures.computeIfAbsent(power, key -> new double[2])[0] += cleared.power(device.id(), terminal, 0, 0);
            }
            Figure cost = new Figure("the cost of " + device.id(), COST_TOLERANCE);
            figures.computeIfAbsent(cost, key -> new double[2])[0] = cleared.cost(device.id(), 0, 0);
        }
        for (JsonNode device : settled) {
            String id = device.path("id").asText();
            for (JsonNode terminal : device.path("terminals")) {
                Figure power = new Figure(powerOf(id, terminal.path("net").asText()), POWER_TOLERANCE_MW);
                figures.computeIfAbsent(power, key -> new double[2])[1] +=
                        terminal.path("powerMw").asDouble();
            }
            Figure cost = new Figure("the cost of " + id, COST_TOLERANCE);
            figures.computeIfAbsent(cost, key -> new double[2])[1] =
                    device.path("cost").asDouble();
        }
        for (Map.Entry<Figure, double[]> figure : figures.entrySet()) {
            double again = figure.getValue()[0];
            double posted = figure.getValue()[1];
            if (Math.abs(again - posted) > figure.getKey().tolerance() + SHARE_TOLERANCE * Math.abs(again)) {
                return differs(figure.getKey().name(), again, posted);
            }
        }
        return Optional.empty();
    }

    private static String powerOf(String device, String net) {
        return "the power of " + device + " at net " + net;
    }

    private static Optional<String> differs(String what, double again, double posted) {
        return Optional.of("Cleared again, " + what + " is " + again + ", but the ledger has " + posted + ".");
    }
}

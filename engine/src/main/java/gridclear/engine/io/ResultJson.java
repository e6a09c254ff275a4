package gridclear.engine.io;

import gridclear.engine.clearing.BindingLine;
import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Price;
import gridclear.engine.clearing.Proof;
import gridclear.engine.clearing.Result;
import gridclear.engine.clearing.Totals;
import gridclear.engine.clearing.Waste;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A result as a JSON tree, in the shape that docs/prices.md gives. */
public final class ResultJson {
    private ResultJson() {}

    public static Map<String, Object> toTree(Result result) {
        return toTree(result, Map.of());
    }

    /** With each device's entry in {@code lostOpportunity}, if it has one, among its totals. */
    public static Map<String, Object> toTree(Result result, Map<String, Double> lostOpportunity) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("status", result.status());
        if (!(result instanceof Cleared cleared)) {
            tree.put("reasons", result.reasons());
            if (result instanceof Result.Unbounded unbounded) {
                tree.put("devices", unbounded.devices());
            }
            return tree;
        }
        List<Device> devices = cleared.devices();
        Map<String, Object> totals = new LinkedHashMap<>();
        for (Device device : devices) {
            Totals own = cleared.totals(device.id());
            Map<String, Object> fields = object("payment", own.payment(), "cost", own.cost(), "profit", own.profit());
            if (lostOpportunity.containsKey(device.id())) {
                fields.put("lostOpportunity", lostOpportunity.get(device.id()));
            }
            totals.put(device.id(), fields);
        }
        List<Object> scenarios = new ArrayList<>();
        for (int s = 0; s < cleared.input().scenariosOrBase().size(); s++) {
            scenarios.add(scenario(cleared, devices, s));
        }
        Proof proof = cleared.proof();
        tree.put("cost", cleared.cost());
        tree.put("devices", totals);
        tree.put("scenarios", scenarios);
        tree.put(
                "proof",
                object(
                        "imbalance",
                        proof.imbalanceMw(),
                        "violation",
                        proof.violation(),
                        "dualityGap",
                        proof.dualityGap()));
        return tree;
    }

    private static Map<String, Object> scenario(Cleared cleared, List<Device> devices, int s) {
        Case input = cleared.input();
        Map<String, Object> prices = new LinkedHashMap<>();
        for (String net : input.nets()) {
            prices.put(net, cleared.prices(net, s));
        }
        Map<String, Object> power = new LinkedHashMap<>();
        for (Device device : devices) {
            List<double[]> terminals = new ArrayList<>();
            for (int k = 0; k < device.nets().size(); k++) {
                terminals.add(cleared.power(device.id(), k, s));
            }
            power.put(device.id(), terminals);
        }
        Scenario scenario = input.scenariosOrBase().get(s);
        Map<String, Object> tree =
                object("name", scenario.name(), "probability", scenario.probability(), "prices", prices);
        tree.put("power", power);
        tree.put("state", cleared.states(s));
        explain(cleared, s, tree);
        return tree;
    }

    private static void explain(Cleared cleared, int s, Map<String, Object> tree) {
        List<String> nets = cleared.input().nets();
        int periods = cleared.input().periods();
        double[][][] parts = new double[nets.size()][3][periods];
        List<Object> binding = new ArrayList<>();
        List<Object> waste = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            List<Price> prices = cleared.prices(s, t);
            for (int net = 0; net < nets.size(); net++) {
                parts[net][0][t] = prices.get(net).energy();
                parts[net][1][t] = prices.get(net).congestion();
                parts[net][2][t] = prices.get(net).loss();
            }
            for (BindingLine line : cleared.bindingLines(s, t)) {
                Map<String, Object> fields = object("device", line.device(), "period", t, "flow", line.flowMw());
                fields.put("shadowPrice", line.shadowPrice());
                binding.add(fields);
            }
            for (Waste wasted : cleared.waste(s, t)) {
                waste.add(object("device", wasted.device(), "period", t, "power", wasted.powerMw()));
            }
        }
        Map<String, Object> components = new LinkedHashMap<>();
        for (int net = 0; net < nets.size(); net++) {
            components.put(
                    nets.get(net), object("energy", parts[net][0], "congestion", parts[net][1], "loss", parts[net][2]));
        }
        tree.put("components", components);
        tree.put("bindingLines", binding);
        tree.put("waste", waste);
    }

    private static Map<String, Object> object(String a, Object first, String b, Object second, String c, Object third) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(a, first);
        fields.put(b, second);
        fields.put(c, third);
        return fields;
    }
}

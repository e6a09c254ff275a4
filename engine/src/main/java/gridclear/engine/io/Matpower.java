package gridclear.engine.io;

import gridclear.engine.clearing.CaseCheck;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a MATPOWER file as a DC optimal power flow of one hour. docs/matpower.md gives the rules. */
public final class Matpower {
    /** Stands in for a limit that is absent on one side where a case would assume one. */
    static final double NO_LIMIT_MW = 1e9;

    private static final int MAX_FAULTS = 200;

    /** How a branch's reactance is taken. */
    public enum DcModel {
        /** {@code x} times the tap, with the phase shift. */
        MATPOWER,
        /** {@code (r^2 + x^2) / x}, with neither. */
        POWERMODELS
    }

    /** A case, and what the reader had to assume or leave out. */
    public record Read(Case input, List<String> warnings) {}

    private final Map<String, Matrix> fields;
    private final DcModel model;
    private final List<Fault> faults = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** Each bus's net by its number; empty for an isolated one. */
    private final Map<Double, String> buses = new LinkedHashMap<>();

    private final List<Device> devices = new ArrayList<>();
    private final List<Integer> deviceLines = new ArrayList<>();

    /** One row of a table. A value that is not a number is a fault once it is used. */
    final class Row {
        final Matrix table;
        final int index;
        private final String name;

        private Row(String name, Matrix table, int index) {
            this.name = name;
            this.table = table;
            this.index = index;
        }

        double get(int column) {
            double value = table.get(index, column);
            if (Double.isNaN(value)) {
                throw refusal("column " + column + " is NaN");
            }
            return value + 0.0;
        }

        BadInputException refusal(String message) {
            return new BadInputException("line " + table.line(index), name + " row " + (index + 1) + ": " + message);
        }

        void warn(String message) {
            warnings.add("line " + table.line(index) + ": " + name + " row " + (index + 1) + ": " + message);
        }
    }

    private Matpower(Map<String, Matrix> fields, DcModel model) {
        this.fields = fields;
        this.model = model;
    }

    /** Reads and checks a file's text. Faults go by line. */
    public static Read read(String text, DcModel model) {
        return new Matpower(MatlabScript.run(text), model).read();
    }

    private Read read() {
        Matrix base = table("baseMVA", 1);
        if (!base.isScalar() || !(base.cells[0] > 0) || Double.isInfinite(base.cells[0])) {
            throw new BadInputException("line " + base.line(0), "baseMVA must be one positive number");
        }
        extensions();
        each("bus", table("bus", 5), this::bus);
        Matrix generators = table("gen", 10);
        Matrix costs = table("gencost", 4);
        if (costs.rows != generators.rows && costs.rows != 2 * generators.rows) {
            throw new BadInputException(
                    "line " + costs.line(0),
                    "gencost has " + costs.rows + " rows, but needs one for each of the " + generators.rows
                            + " generators, or two with reactive power");
        }
        each("gen", generators, row -> generator(row, new Row("gencost", costs, row.index)));
        each("branch", table("branch", 11), row -> branch(row, base.cells[0]));
        if (fields.containsKey("dcline")) {
            each("dcline", table("dcline", 17), this::dcLine);
        }
        BadInputException.throwIfAny(faults);
        Case input =
                Case.of(buses.values().stream().filter(net -> !net.isEmpty()).toList(), devices);
        BadInputException.throwIfAny(
                CaseCheck.faults(input).stream().map(this::byLine).toList());
        return new Read(input, List.copyOf(warnings));
    }

    private Matrix table(String name, int columns) {
        Matrix table = fields.get(name);
        if (table == null) {
            throw new BadInputException(
                    "",
                    "there is no mpc." + name
                            + (name.equals("gencost")
                                    ? ", so this is a power flow case with no costs to clear by"
                                    : "; is this a MATPOWER case?"));
        } else if (table.rows > 0 && table.columns < columns) {
            throw new BadInputException(
                    "line " + table.line(0),
                    name + " has " + table.columns + " columns, but needs at least " + columns);
        }
        return table;
    }

    private void extensions() {
        for (String name : List.of("A", "N", "H", "Cw")) {
            Matrix extension = fields.get(name);
            if (extension != null && extension.cells.length > 0) {
                throw new BadInputException(
                        "line " + extension.line(0),
                        "mpc." + name + " adds constraints or costs that are not supported");
            }
        }
        for (String name : List.of("reserves", "if", "softlims", "dclinecost", "storage", "switch")) {
            if (fields.entrySet().stream()
                    .anyMatch(field ->
                            field.getValue().cells.length > 0 && (field.getKey() + ".").startsWith(name + "."))) {
                warnings.add("mpc." + name + " is an extension that is not modelled");
            }
        }
    }

    private void each(String name, Matrix table, Consumer<Row> reader) {
        for (int index = 0; index < table.rows && faults.size() < MAX_FAULTS; index++) {
            try {
                reader.accept(new Row(name, table, index));
            } catch (BadInputException e) {
                faults.addAll(e.faults());
            }
        }
    }

    private void bus(Row row) {
        double number = row.get(1);
        if (number < 0 || number > 1e15 || number % 1 != 0) {
            throw row.refusal("a bus number must be a whole number, not " + Words.number(number));
        }
        String net = Long.toString((long) number);
        boolean isolated = row.get(2) == 4;
        if (buses.putIfAbsent(number, isolated ? "" : net) != null) {
            throw row.refusal("bus " + net + " is listed twice");
        }
        if (!isolated && row.get(3) + row.get(5) != 0) {
            add(row, Device.of("load" + net, "fixed-load", net).with("power", row.get(3) + row.get(5)));
        }
    }

    /** Empty for an isolated bus. */
    private String net(Row row, int column) {
        String net = buses.get(row.get(column));
        if (net == null) {
            throw row.refusal("there is no bus " + Words.number(row.get(column)));
        }
        return net;
    }

    private void generator(Row row, Row cost) {
        if (row.get(8) > 0 && !net(row, 1).isEmpty()) {
            add(row, MatpowerCost.generator("gen" + (row.index + 1), net(row, 1), row.get(10), row.get(9), cost));
        }
    }

    private void branch(Row row, double baseMva) {
        if (row.get(11) == 0 || net(row, 1).isEmpty() || net(row, 2).isEmpty()) {
            return;
        } else if (row.get(1) == row.get(2)) {
            row.warn("it joins a bus to itself, and is left out");
            return;
        } else if (row.get(6) < 0) {
            throw row.refusal("rateA cannot be negative");
        }
        double x = row.get(4);
        double shift = 0;
        if (model == DcModel.MATPOWER) {
            x *= row.get(9) == 0 ? 1 : row.get(9);
            shift = row.get(10);
        } else if (x == 0) {
            row.warn("with no reactance it has no susceptance in the powermodels model, and is left out");
            return;
        } else {
            x = (row.get(3) * row.get(3) + x * x) / x;
        }
        double most = row.get(6) == 0 ? Double.POSITIVE_INFINITY : row.get(6);
        double least = -most;
        if (x != 0 && (row.get(12) != 0 || row.get(13) != 0)) {
            double lowAngle = row.get(12) <= -360 ? Double.NEGATIVE_INFINITY : row.get(12);
            double highAngle = row.get(13) >= 360 ? Double.POSITIVE_INFINITY : row.get(13);
            least = Math.max(least, baseMva * Math.toRadians((x > 0 ? lowAngle : highAngle) - shift) / x);
            most = Math.min(most, baseMva * Math.toRadians((x > 0 ? highAngle : lowAngle) - shift) / x);
        }
        Map<String, Value> parameters = limits(least, most);
        parameters.put("reactance", Value.of(x * 100 / baseMva));
        if (shift != 0) {
            parameters.put("phaseShift", Value.of(shift));
        }
        add(
                row,
                Device.of("branch" + (row.index + 1), "line", net(row, 1), net(row, 2))
                        .withParameters(parameters));
    }

    /** A line's limits. */
    private static Map<String, Value> limits(double least, double most) {
        Map<String, Value> parameters = new LinkedHashMap<>();
        if (most < NO_LIMIT_MW) {
            parameters.put("maxPower", Value.of(most));
        }
        if ((least != -most || most < 0) && (least > -NO_LIMIT_MW || most < NO_LIMIT_MW)) {
            parameters.put("minPower", Value.of(Math.max(least, -NO_LIMIT_MW)));
        }
        return parameters;
    }

    private void dcLine(Row row) {
        if (row.get(3) <= 0 || net(row, 1).isEmpty() || net(row, 2).isEmpty()) {
            return;
        }
        String id = "dcline" + (row.index + 1);
        double share = row.get(17);
        Device link = Device.of(id, share == 0 ? "line" : "converter", net(row, 1), net(row, 2))
                .withParameters(limits(row.get(10), row.get(11)));
        if (share != 0) {
            link = link.with("minPower", Math.max(row.get(10), -NO_LIMIT_MW)).with("efficiency", 1 - share);
            if (row.get(10) < 0) {
                row.warn("a reverse flow loses the share LOSS1 here, where MATPOWER's formula would gain it");
            }
        }
        add(row, link);
        if (row.get(16) != 0) {
            add(row, Device.of(id + "-loss", "fixed-load", net(row, 2)).with("power", row.get(16)));
        }
    }

    private void add(Row row, Device device) {
        devices.add(device);
        deviceLines.add(row.table.line(row.index));
    }

    private Fault byLine(Fault fault) {
        String path = fault.path();
        if (!path.startsWith("devices[")) {
            return new Fault("", path.equals("nets") ? "there is no bus in service" : fault.message());
        }
        int index = Integer.parseInt(path.substring("devices[".length(), path.indexOf(']')));
        return new Fault(
                "line " + deviceLines.get(index),
                devices.get(index).id() + ": " + path.substring(path.indexOf(']') + 2) + " " + fault.message());
    }
}

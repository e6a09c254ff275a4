package gridclear.engine.io;

import gridclear.engine.model.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs the little MATLAB that case files use: assignments of arithmetic on matrices and their parts. Any other
 * statement is refused by its line, since it might have changed the data.
 */
final class MatlabScript {
    /** MATPOWER's names for columns, in the order that its functions return them. */
    private static final Map<String, String> CONSTANTS = Map.of(
            "idx_bus",
            "PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX"
                    + " MU_VMIN",
            "idx_brch",
            "F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST"
                    + " ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
            "idx_gen",
            "GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN PC1=11 PC2"
                    + " QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
            "idx_cost",
            "PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

    private final MatlabText text;
    private final Map<String, Matrix> variables = new HashMap<>();
    private final MatlabExpression expression;
    /** What leads the names of the case's tables: the function's result and a dot, or nothing in version 1. */
    private String prefix = "mpc.";

    private boolean started;

    private MatlabScript(String source) {
        text = new MatlabText(source);
        expression = new MatlabExpression(text, variables);
    }

    /** The numeric fields of the case that the source defines. */
    static Map<String, Matrix> run(String source) {
        MatlabScript script = new MatlabScript(source);
        while (script.statement()) {
            script.started = true;
            char after = script.text.next();
            if (after != ';' && after != ',' && after != '\n' && after != MatlabText.END) {
                throw script.text.unexpected("the end of the statement");
            }
        }
        Map<String, Matrix> fields = new HashMap<>();
        script.variables.forEach((name, value) -> {
            if (name.startsWith(script.prefix)) {
                fields.put(name.substring(script.prefix.length()), value);
            }
        });
        return fields;
    }

    /** Returns false at the end of the case's function. */
    private boolean statement() {
        while (text.next() == ';' || text.peek() == ',' || text.peek() == '\n') {
            text.advance();
        }
        if (text.peek() == MatlabText.END) {
            return false;
        } else if (text.take('[')) {
            constants(names());
            return true;
        }
        String name = text.name();
        switch (name) {
            case "" -> throw text.unexpected("a MATLAB statement");
            case "function" -> {
                // Nothing that is read here can call a second function.
                if (started) {
                    return false;
                }
                header();
            }
            case "return" -> {
                return false;
            }
            // No block can be open, so this closes the function.
            case "end", "endfunction" -> {}
            case "define_constants" -> CONSTANTS.values().forEach(list -> variables.putAll(parse(list)));
            default -> assign(name);
        }
        return true;
    }

    private void header() {
        List<String> results = text.take('[') ? names() : List.of(text.name());
        prefix = results.size() == 1 ? results.get(0) + "." : "";
        text.skipLine();
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        while (!text.take(']')) {
            String name = text.take('~') ? "~" : text.name();
            if (name.isEmpty()) {
                throw text.unexpected("a name");
            }
            names.add(name);
            text.take(',');
        }
        return names;
    }

    private void constants(List<String> names) {
        text.expect('=');
        String function = text.name();
        List<Matrix> values =
                List.copyOf(parse(CONSTANTS.getOrDefault(function, "")).values());
        if (names.size() > values.size()) {
            throw text.unsupported("this call of " + Words.quote(function));
        }
        if (text.take('(')) {
            text.expect(')');
        }
        for (int i = 0; i < names.size(); i++) {
            variables.put(names.get(i), values.get(i));
        }
    }

    private Map<String, Matrix> parse(String list) {
        Map<String, Matrix> constants = new LinkedHashMap<>();
        int value = 0;
        for (String entry : list.isEmpty() ? new String[0] : list.split(" ", -1)) {
            int equals = entry.indexOf('=');
            value = equals < 0 ? value + 1 : Integer.parseInt(entry.substring(equals + 1));
            constants.put(equals < 0 ? entry : entry.substring(0, equals), Matrix.scalar(value, text.line()));
        }
        return constants;
    }

    private void assign(String name) {
        Matrix old = variables.get(name);
        if (old != null && text.take('(')) {
            MatlabExpression.Part part = expression.part(name, old);
            text.expect('=');
            variables.put(name, expression.replace(old, part, expression.whole()));
            return;
        }
        if (!text.take('=')) {
            throw text.unsupported("the statement that starts " + Words.quote(name));
        }
        if (prefix.equals(name + ".")) {
            // An empty struct to start with is the one whole value that needs no understanding.
            if (!text.name().equals("struct") || (text.take('(') && !text.take(')'))) {
                throw text.unsupported("setting " + Words.quote(name) + " as a whole");
            }
            variables.keySet().removeIf(known -> known.startsWith(prefix));
            return;
        }
        char first = text.next();
        if (first == '\'' || first == '"' || first == '{') {
            text.skipTextual();
            variables.remove(name);
        } else {
            variables.put(name, expression.whole());
        }
    }
}

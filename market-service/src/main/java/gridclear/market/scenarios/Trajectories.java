package gridclear.market.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.platform.events.ScenarioEvent;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scenarios as stored bytes, which cost far less to write and read than JSON. */
final class Trajectories {
    private static final int FORMAT = 1;

    private Trajectories() {}

    static byte[] encode(List<ScenarioEvent.Scenario> scenarios) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(FORMAT);
            out.writeInt(scenarios.size());
            for (ScenarioEvent.Scenario scenario : scenarios) {
                writeText(out, scenario.name());
                out.writeDouble(scenario.probability());
                out.writeInt(scenario.series().size());
                for (Map.Entry<String, double[]> series : scenario.series().entrySet()) {
                    writeText(out, series.getKey());
                    ByteBuffer values = ByteBuffer.allocate(series.getValue().length * Double.BYTES);
                    values.asDoubleBuffer().put(series.getValue());
                    out.writeInt(series.getValue().length);
                    out.write(values.array());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static List<ScenarioEvent.Scenario> decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (in.get() != FORMAT) {
            throw new IllegalStateException("a scenario set was stored by a later release");
        }
        List<ScenarioEvent.Scenario> scenarios = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            String name = readText(in);
            double probability = in.getDouble();
            Map<String, double[]> series = new HashMap<>();
            for (int count = in.getInt(); count > 0; count--) {
                String key = readText(in);
                double[] values = new double[in.getInt()];
                Arrays.setAll(values, period -> in.getDouble());
                series.put(key, values);
            }
            scenarios.add(new ScenarioEvent.Scenario(name, probability, series));
        }
        return scenarios;
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readText(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }
}

package gridclear.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import gridclear.engine.Cases;
import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.model.Device;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/case.schema.json and docs/cases.md in step with the device types. */
class CaseSchemaTest {
    private static final Path PUBLISHED = Path.of("../docs/case.schema.json");

    private static final String FRAME = """
            {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "gridclear case",
             "type": "object", "required": ["nets", "devices"], "additionalProperties": false,
             "properties": {
               "$schema": {"type": "string"}, "description": {"type": "string"},
               "start": {"type": "string", "format": "date-time"},
               "interval": {"type": "string", "format": "duration", "default": "PT1H"},
               "periods": {"type": "integer", "minimum": 1, "default": 1},
               "nets": {"$ref": "#/$defs/names", "minItems": 1, "uniqueItems": true},
               "devices": {"$ref": "#/$defs/devices"}, "series": {"$ref": "#/$defs/series"},
               "scenarios": {"type": "array", "items": {"type": "object", "additionalProperties": false, "properties": {
                 "name": {"$ref": "#/$defs/name"}, "probability": {"type": "number", "exclusiveMinimum": 0, "maximum": 1},
                 "series": {"$ref": "#/$defs/series"}}}},
               "priceCap": {"type": "number"}, "priceFloor": {"type": "number"},
               "forecast": {"type": "object", "additionalProperties": {"type": "object", "additionalProperties": false,
                 "properties": {"min": {"type": "number"}, "max": {"type": "number"}}}}},
             "$defs": {
               "name": {"type": ["string", "integer"], "minLength": 1, "maxLength": 200},
               "names": {"type": "array", "items": {"$ref": "#/$defs/name"}},
               "series": {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "number"}}},
               "moment": {"type": ["integer", "string"], "minimum": 0, "format": "date-time"},
               "numbers": {"anyOf": [{"type": "number"}, {"type": "array", "items": {"type": "number"}},
                 {"type": "object", "required": ["series"], "additionalProperties": false,
                  "properties": {"series": {"type": "string"}, "scale": {"type": "number", "default": 1}}}]},
               "bands": {"type": "array", "items": {"type": "object", "required": ["power", "price"],
                 "additionalProperties": false, "properties": {
                   "power": {"$ref": "#/$defs/numbers", "minimum": 0}, "price": {"$ref": "#/$defs/numbers"}}}},
               "pieces": {"type": "object", "required": ["pieces"], "additionalProperties": false, "properties": {
                 "pieces": {"type": "array", "items": {"type": "object", "required": ["periods"],
                   "additionalProperties": false, "properties": {"periods": {"type": "integer", "minimum": 1},
                     "value": {"anyOf": [{"$ref": "#/$defs/numbers"}, {"$ref": "#/$defs/bands"}]}}}}}},
               "varying": {"anyOf": [{"$ref": "#/$defs/numbers"}, {"$ref": "#/$defs/pieces"}]},
               "switch": {"anyOf": [{"$ref": "#/$defs/varying"}, {"type": "boolean"}]},
               "varyingBands": {"anyOf": [{"$ref": "#/$defs/bands"}, {"$ref": "#/$defs/pieces"}]}}}""";

    private static List<String> types() {
        return Stream.concat(DeviceTypes.builtIn().stream().map(DeviceType::name), Stream.of(Device.COMPOSITE))
                .toList();
    }

    private static Map<String, Object> object(Object... pairs) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            if (!(pairs[i + 1] instanceof Double number && !Double.isFinite(number)) && !pairs[i + 1].equals("")) {
                fields.put((String) pairs[i], pairs[i + 1]);
            }
        }
        return fields;
    }

    private static Map<String, Object> ref(String name) {
        return object("$ref", "#/$defs/" + name);
    }

    private static Object parameter(Parameter parameter) {
        Map<String, Object> schema = switch (parameter.shape()) {
            case NUMERIC -> ref("varying");
            case SWITCH -> ref("switch");
            case PLAIN -> object("type", "number");
            case OPENING, CLOSING -> ref("moment");
            case OFFER, BID -> ref("varyingBands");
        };
        schema.putAll(object(
                "description",
                parameter.isBands() ? "" : parameter.unit(),
                "minimum",
                parameter.least(),
                "maximum",
                parameter.most()));
        return schema;
    }

    private static Object device(String name) {
        DeviceType type = DeviceTypes.named(name);
        Map<String, Object> nets = ref("names");
        List<String> required = new ArrayList<>(List.of("id", "type", "nets"));
        Map<String, Object> properties = object(
                "id", ref("name"), "type", object("const", name), "nets", nets, "owner", object("type", "string"));
        if (type == null) {
            properties.putAll(object("ports", ref("names"), "innerNets", ref("names"), "devices", ref("devices")));
            required.addAll(List.of("ports", "devices"));
        } else {
            nets.putAll(object("minItems", type.terminals(), "maxItems", type.terminals()));
        }
        for (Parameter parameter : DeviceTypes.parameters(name).values()) {
            properties.put(parameter.name(), parameter(parameter));
            if (parameter.isRequired()) {
                required.add(parameter.name());
            }
        }
        return object("required", required, "additionalProperties", false, "properties", properties);
    }

    @SuppressWarnings("unchecked")
    private static String generate() {
        Map<String, Object> schema = (Map<String, Object>) Json.parse(FRAME);
        assertThat(((Map<String, Object>) schema.get("properties")).keySet())
                .containsExactlyElementsOf(CaseReader.CASE_FIELDS);
        Map<String, Object> definitions = (Map<String, Object>) schema.get("$defs");
        List<Object> byType = new ArrayList<>();
        for (String name : types()) {
            byType.add(object("if", object("properties", object("type", object("const", name))), "then", ref(name)));
            definitions.put(name, device(name));
        }
        definitions.put(
                "devices",
                object(
                        "type",
                        "array",
                        "items",
                        object(
                                "type",
                                "object",
                                "required",
                                List.of("type"),
                                "properties",
                                object("type", object("enum", types())),
                                "allOf",
                                byType)));
        StringWriter text = new StringWriter();
        Json.write(schema, text, true);
        return text + "\n";
    }

    @Test
    void thePublishedSchemaIsCurrent() throws IOException {
        if (Boolean.getBoolean("writeSchema")) {
            Files.writeString(PUBLISHED, generate());
        }
        assertThat(Files.readString(PUBLISHED))
                .as("run this test with -DwriteSchema=true")
                .isEqualToNormalizingNewlines(generate());
    }

    @Test
    void theSchemaAcceptsGoodCasesAndRefusesBadOnes() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(generate());
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases"))) {
            for (Path file : Stream.concat(
                            files,
                            Stream.of("three-bus", "home", "wind-farm")
                                    .map(name -> Path.of("../examples", name + ".json")))
                    .filter(path -> path.toString().endsWith(".json"))
                    .toList()) {
                assertThat(schema.validate(Files.readString(file), InputFormat.JSON))
                        .as("%s", file)
                        .isEmpty();
            }
        }
        for (String device : List.of(
                "type:'renewable'",
                "type:'generator', maxPowr:1",
                "type:'storage', leakage:2",
                "type:'line'",
                "type:'pump'")) {
            assertThat(schema.validate(
                            Cases.json("{nets:['a'], devices:[{id:'d', nets:['a'], " + device + "}]}"),
                            InputFormat.JSON))
                    .as(device)
                    .isNotEmpty();
        }
    }

    @Test
    void theManualNamesEveryTypeAndParameter() throws IOException {
        String manual = Files.readString(Path.of("../docs/cases.md"));
        for (String name : types()) {
            assertThat(manual).contains("`" + name + "`");
            DeviceTypes.parameters(name)
                    .keySet()
                    .forEach(parameter -> assertThat(manual).contains("`" + parameter + "`"));
        }
    }
}

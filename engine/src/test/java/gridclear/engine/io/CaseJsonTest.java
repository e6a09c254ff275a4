package gridclear.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import gridclear.engine.Cases;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.clearing.Result;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Fault;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaseJsonTest {
    private static List<String> faults(String loose) {
        return catchThrowableOfType(BadInputException.class, () -> Clearing.clear(CaseJson.read(Cases.json(loose))))
                .faults()
                .stream()
                .map(Fault::toString)
                .toList();
    }

    @Test
    void everyFaultIsListedByPath() {
        assertThat(faults("""
                {periods:2, pricecap:9, nets:['a','a'], series:{w:[1,2,3]},
                 scenarios:[{name:'x',probability:0.5},{name:'y',probability:0.4}],
                 devices:[{id:'g', type:'generator', nets:['a'], maxPowr:5, linearCost:NaN},
                          {id:'g', type:'load', nets:['b'], bid:[{power:1,price:5},{power:1,price:6}]},
                          {id:'s', type:'Storage', nets:['a']},
                          {id:'f', type:'fixed-load', nets:['a'], power:'7'}]}"""))
                .containsExactlyInAnyOrder(
                        "pricecap: unknown field; did you mean \"priceCap\"?",
                        "nets[1]: duplicate: \"a\" is used already",
                        "series.w: has 3 numbers, but \"periods\" is 2",
                        "scenarios: the probabilities sum to 0.9, not 1",
                        "devices[0].maxPowr: unknown field of the generator \"g\"; did you mean \"maxPower\"?",
                        "devices[0].linearCost: must be a number, not NaN",
                        "devices[1].id: duplicate: \"g\" is used already",
                        "devices[1].nets[0]: unknown net \"b\"; did you mean \"a\"?",
                        "devices[1].bid[1].price: is not convex: bid prices must not rise, but 6 follows 5",
                        "devices[2].type: unknown type \"Storage\"; did you mean \"storage\"?",
                        "devices[3].power: must be a number, not the text \"7\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "type:'renewable' | available: is missing",
                "type:'renewable', available:[1,-1] | available: cannot be negative, but is -1 in period 1",
                "type:'renewable', available:[1,null] | available[1]: is missing or null",
                "type:'renewable', available:{series:'wnd'} | did you mean \"wind\"?",
                "type:'renewable', available:{series:'wind'} | period 0 is shared",
                "type:'renewable', available:{series:'part'} | is missing from scenario \"y\"",
                "type:'renewable', available:{series:'later'} | only named under \"forecast\"",
                "type:'renewable', available:{pieces:[{periods:1,value:1}]} | cover 1 periods",
                "type:'generator', maxPower:1e999 | must be finite",
                "type:'generator', quadraticCost:-1 | cannot be negative",
                "type:'generator', offer:5 | must be a list of bands",
                "type:'generator', offer:[{power:-1,price:5}] | offer[0].power: is a width",
                "type:'storage', initialEnergy:[1,2] | must be one plain number",
                "type:'storage', chargeEfficiency:0 | must be above 0",
                "type:'storage', chargeEfficiency:95 | must be at most 1",
                "type:'grid-tie', buyPrice:5, sellPrice:6 | sellPrice: is not convex",
                "type:'deferrable-load', energy:1, from:1, until:1 | until: must be at least one whole period",
                "type:'deferrable-load', energy:1, until:'2030-01-01T00:00:00Z' | the case needs a \"start\"",
                "type:'deferrable-load', energy:1, until:'2030-01-01T00:00:00' | an instant with its offset",
                "type:'line' | a line has 2 terminals",
                "type:'composite', ports:['p'], devices:[{id:'x',type:'dissipator',nets:['a']}] | devices[0].devices[0].nets[0]: unknown net",
                "type:'composite', ports:['p'], devices:[], rampUp:1 | unknown field of the composite"
            })
    void aBadDeviceGetsOneClearFault(String fields, String expected) {
        assertThat(faults(
                        "{periods:2, nets:['a'], forecast:{later:{}}, scenarios:[{name:'x',series:{wind:[1,2],part:[1,1]}},"
                                + "{name:'y',series:{wind:[3,2]}}], devices:[{id:'d', nets:['a'], " + fields + "}]}"))
                .singleElement()
                .asString()
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "`` | is empty",
                "[] | a case is a JSON object",
                "{nets:['a'], devices:[ | ends too soon",
                "{nets:['a'] 'devices':[]} | line 1, column",
                "{nets:['a'], nets:['b']} | given twice",
                "{nets:['a'], devices:[]} {} | more text follows",
                "{nets:['a'], devices:[], interval:'15min'} | interval: must be an ISO 8601 duration",
                "{nets:['a'], devices:[], periods:1e15} | periods: must be from 1",
                "{nets:['a'], devices:[], periods:2000000, scenarios:[{},{},{},{},{},{},{},{},{},{}], priceCap:1, priceFloor:0} | too large"
            })
    void aBadFileGetsOneClearFault(String text, String expected) {
        assertThat(faults(text)).singleElement().asString().contains(expected);
    }

    @Test
    void deepNestingIsRefused() {
        assertThat(faults("[".repeat(100_000))).singleElement().asString().contains("nested more than");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void anyCommonEncodingReadsTheSame(String encoding) {
        String text = Cases.json("{nets:['Zürich'], // a comment\r\n 'devices':[],}");
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            byte[] bytes = (mark + text).getBytes(Charset.forName(encoding));
            assertThat(CaseJson.read(bytes).nets()).containsExactly("Zürich");
            assertThat(Text.decode(bytes).guessed()).isEqualTo(!encoding.startsWith("UTF"));
        }
    }

    @Test
    void mangledCasesGiveAResultOrAClearError() throws IOException {
        List<String> samples = new ArrayList<>();
        for (String name : List.of("mixed-1", "composite", "line-outage", "lossy-line", "bands", "deferrable")) {
            samples.add(CaseJson.write(CaseJson.read(Path.of("src/test/resources/cases", name + ".json"))));
        }
        List<String> junk = List.of(
                "null",
                "-1",
                "0",
                "1e12",
                "-1e12",
                "1e-300",
                "1e400",
                "NaN",
                "[]",
                "{}",
                "[[]]",
                "[{}]",
                "\"\"",
                "true",
                "\"bus\"",
                "\"composite\"",
                "\"line\"",
                "{\"series\":\"up\"}",
                "{\"pieces\":[{\"periods\":3}]}",
                "\"2030-01-01T00:00:00Z\"",
                "",
                "}",
                "\"");
        Pattern token = Pattern.compile("\"[^\"]*\"|[-0-9.]+|\\[[^\\[\\]{}]*\\]");
        Random random = new Random(1);
        int refused = 0;
        int rounds = 25 * Integer.getInteger("seeds", 60);
        for (int round = 0; round < rounds; round++) {
            String text = samples.get(round % samples.size());
            List<MatchResult> tokens = token.matcher(text).results().toList();
            MatchResult hit = tokens.get(random.nextInt(tokens.size()));
            String other = random.nextInt(4) == 0
                    ? tokens.get(random.nextInt(tokens.size())).group()
                    : junk.get(random.nextInt(junk.size()));
            try {
                Result result = Clearing.clear(
                        CaseJson.read(text.substring(0, hit.start()) + other + text.substring(hit.end())));
                assertThat(ResultJson.toTree(result)).containsKey("status");
            } catch (BadInputException e) {
                assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception", "java.", "jackson", "Feature");
                refused++;
            }
        }
        assertThat(refused).isBetween(rounds / 2, rounds - 1);
    }
}

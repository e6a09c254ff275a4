package gridclear.engine.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import gridclear.engine.Cases;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidCheckTest {
    private static final RollingMarket MARKET = RollingMarket.of(
            Cases.of(
                    "periods:2, series:{secret:[1,2]}, forecast:{wind:{min:0,max:16}, open:{min:0}}",
                    "generator gas minPower:5, maxPower:20, rampUp:10",
                    "renewable wind available:{series:'wind'}",
                    "deferrable-load car energy:1, maxPower:2",
                    "line tie nets:['a','b'], maxPower:5, reactance:0.1, inService:0",
                    "composite site ports:['p'], devices:[{id:'cell', type:'storage', nets:['p'], minEnergy:1, maxEnergy:9}]"),
            Instant.EPOCH);

    private static List<Fault> check(String id, String parameters) {
        Device device = MARKET.definition().devices().stream()
                .filter(d -> d.id().equals(id))
                .findFirst()
                .orElseThrow();
        try {
            return MARKET.checkBid(device, CaseJson.parametersFromTree(Json.parse(Cases.json("{" + parameters + "}"))));
        } catch (BadInputException e) {
            return e.faults();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "gas | maxPower:[20,9], offer:[{power:30,price:-1000},{power:1,price:10000}]",
                "gas | minPower:0, maxPower:0",
                "gas | maxPower:{series:'wind'}",
                "wind | available:{series:'wind',scale:0.5}, linearCost:-20",
                "site | 'cell/maxEnergy':5, 'cell/finalEnergy':5, 'cell/cycleCost':3"
            })
    void aBidWithinItsRatingsIsAccepted(String device, String parameters) {
        assertThat(check(device, parameters)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "gas | maxPower:[20,21] | maxPower | above the registered rating of 20 MW",
                "gas | rampUp:11 | rampUp | above the registered rating",
                "gas | minPower:-1 | minPower | below the registered rating",
                "gas | maxPower:{series:'open'} | maxPower | no max",
                "gas | maxPower:4 | maxPower | minPower is 5 MW, above maxPower",
                "gas | linearCost:{series:'secret'} | linearCost.series | neither given",
                "gas | linearCost:10001 | linearCost | above the price cap",
                "gas | offer:[{power:9,price:-1001}] | offer[0].price | below the price floor",
                "gas | offer:[{power:9,price:5},{power:9,price:4}] | offer[1].price | not convex",
                "gas | initialPower:3 | initialPower | carried",
                "gas | activeUntil:1 | activeUntil | operator",
                "gas | nets:['b'] | nets | cannot change",
                "gas | linearcost:3 | linearcost | did you mean \"linearCost\"?",
                "wind | available:{series:'wind',scale:2} | available | beyond the registered",
                "wind | available:17 | available | rating of 16 MW",
                "car | energy:5, from:0, until:2 | energy | the window holds 4 MWh",
                "tie | inService:1 | inService | above the registered",
                "tie | reactance:1 | reactance | operator",
                "site | 'cell/minEnergy':0 | cell/minEnergy | below the registered",
                "site | 'cell/finalEnergy':10 | cell/finalEnergy | above maxEnergy",
                "site | 'cell/initialEnergy':9 | cell/initialEnergy | carried"
            })
    void aBadBidIsRefusedByField(String device, String parameters, String path, String message) {
        assertThat(check(device, parameters)).singleElement().satisfies(fault -> {
            assertThat(fault.path()).isEqualTo(path);
            assertThat(fault.message()).contains(message);
        });
    }

    @Test
    void aNewDeviceIsCheckedAgainstTheMarket() {
        assertThat(MARKET.checkDevice(Device.of("new", "renewable", "nowhere")))
                .extracting(Fault::path)
                .containsExactly("nets[0]", "available");
    }
}

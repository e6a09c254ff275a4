import gridclear.engine.clearing.*;
import gridclear.engine.model.*;
import java.util.List;

class Library {
    public static void main(String[] args) {
        Device coal = Device.of("coal", "generator", "north").with("maxPower", 100).with("linearCost", 20);
        Device gas = Device.of("gas", "generator", "south").with("maxPower", 100).with("linearCost", 45);
        Device town = Device.of("town", "fixed-load", "south").with("power", 80);
        Device line = Device.of("line", "line", "north", "south").with("maxPower", 50);
        Case network = Case.of(List.of("north", "south"), List.of(coal, gas, town, line));

        Cleared result = Clearing.clear(network).orThrow();
        for (Price price : result.prices(0, 0)) {
            System.out.println(price.net() + " " + price.lmp()); // north 20.0, south 45.0
        }
    }
}

package gridclear.engine.clearing;

import gridclear.engine.devices.DeviceType;
import gridclear.engine.model.Device;

/** A device that is not a composite, wired to the network's nets. */
final class Leaf {
    /** {@code outer/inner} inside a composite. */
    final String name;

    final Device device;
    final DeviceType type;
    /** By terminal, the net. */
    final int[] nets;
    /** By terminal, which terminal of the top-level device it is, or -1 on an inner net. */
    final int[] ports;
    /** The number of its first terminal among all leaves' terminals. */
    final int terminal;
    /** It is in service in periods {@code [from, until)}. */
    final int from;

    final int until;

    Leaf(String name, Device device, DeviceType type, int[] nets, int[] ports, int terminal, int from, int until) {
        this.name = name;
        this.device = device;
        this.type = type;
        this.nets = nets;
        this.ports = ports;
        this.terminal = terminal;
        this.from = from;
        this.until = until;
    }

    boolean activeIn(int period) {
        return period >= from && period < until;
    }
}

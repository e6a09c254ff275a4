package gridclear.engine.clearing;

import gridclear.engine.devices.Common;
import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.model.Device;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A valid case with its composites opened and its nets numbered. The case's own nets and devices come first. */
final class Network {
    private static final int[][] OWN_PORTS = {{}, {0}, {0, 1}};

    final Fan fan;
    final List<String> nets;
    final int ownNets;
    /** The top-level devices, then the shortages and surpluses. */
    final List<Device> tops;

    final int ownTops;
    final List<Leaf> leaves;
    /** Top-level device {@code i} has the leaves from {@code firstLeaf(i)} up to {@code firstLeaf(i + 1)}. */
    private final Ints firstLeaf = new Ints();

    private final Map<String, Integer> netNumbers;
    private int terminals;

    static Network of(Fan fan) {
        Network network = new Network(fan, fan.input.nets(), fan.input.devices());
        network.addLastResort(fan.input.priceCap(), true);
        network.addLastResort(fan.input.priceFloor(), false);
        return network;
    }

    static Network alone(Fan fan, Device device) {
        return new Network(fan, List.copyOf(new LinkedHashSet<>(device.nets())), List.of(device));
    }

    private Network(Fan fan, List<String> own, List<Device> devices) {
        this.fan = fan;
        nets = new ArrayList<>(own);
        ownNets = own.size();
        tops = new ArrayList<>(devices);
        ownTops = devices.size();
        leaves = new ArrayList<>(ownTops);
        netNumbers = new HashMap<>(2 * ownNets);
        for (int i = 0; i < ownNets; i++) {
            netNumbers.put(own.get(i), i);
        }
        firstLeaf.add(0);
        for (Device device : devices) {
            int count = device.nets().size();
            int[] ends = new int[count];
            int[] ports = count < OWN_PORTS.length ? OWN_PORTS[count] : new int[count];
            for (int k = 0; k < count; k++) {
                ends[k] = net(device.nets().get(k));
                if (count >= OWN_PORTS.length) {
                    ports[k] = k;
                }
            }
            open(device.id(), device, ends, ports, 0, fan.periods);
            firstLeaf.add(leaves.size());
        }
    }

    private void open(String name, Device device, int[] ends, int[] ports, int outerFrom, int outerUntil) {
        int from = (int) Math.max(outerFrom, period(device, Common.ACTIVE_FROM));
        int until = (int) Math.min(outerUntil, period(device, Common.ACTIVE_UNTIL));
        DeviceType type = DeviceTypes.named(device.type());
        if (type != null) {
            leaves.add(new Leaf(name, device, type, ends, ports, terminals, from, until));
            terminals += ends.length;
            return;
        }
        Map<String, int[]> netAndPort = new HashMap<>();
        for (int k = 0; k < ends.length; k++) {
            netAndPort.put(device.ports().get(k), new int[] {ends[k], ports[k]});
        }
        for (String inner : device.innerNets()) {
            netAndPort.put(inner, new int[] {nets.size(), -1});
            nets.add(name + "/" + inner);
        }
        for (Device part : device.devices()) {
            int[] partEnds = new int[part.nets().size()];
            int[] partPorts = new int[partEnds.length];
            for (int k = 0; k < partEnds.length; k++) {
                int[] end = Objects.requireNonNull(netAndPort.get(part.nets().get(k)));
                partEnds[k] = end[0];
                partPorts[k] = end[1];
            }
            open(name + "/" + part.id(), part, partEnds, partPorts, from, until);
        }
    }

    private double period(Device device, Parameter end) {
        Value value = device.parameters().get(end.name());
        if (value instanceof Value.Time time) {
            return Clearing.periodOf(
                    time.instant(), end, Objects.requireNonNull(fan.input.start()), fan.input.interval());
        }
        return value instanceof Value.Constant constant ? constant.number() : end.fallback();
    }

    private void addLastResort(@Nullable Double price, boolean supplies) {
        if (price == null) {
            return;
        }
        LastResort type = new LastResort(supplies, price);
        for (int net = 0; net < ownNets; net++) {
            Device device = Device.of(type.name() + "@" + nets.get(net), type.name(), nets.get(net));
            tops.add(device);
            leaves.add(new Leaf(device.id(), device, type, new int[] {net}, OWN_PORTS[1], terminals++, 0, fan.periods));
            firstLeaf.add(leaves.size());
        }
    }

    /** The number of one of the case's own nets. */
    int net(String name) {
        Integer number = netNumbers.get(name);
        if (number == null) {
            throw new IllegalArgumentException("there is no net " + Words.quote(name));
        }
        return number;
    }

    int firstLeaf(int top) {
        return firstLeaf.get(top);
    }

    int terminals() {
        return terminals;
    }
}

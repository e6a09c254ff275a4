package gridclear.engine.model;

import java.util.List;

/** Input that cannot be used, with every fault that was found in it. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Fault> faults;

    public BadInputException(List<Fault> faults) {
        super(String.join("\n", faults.stream().map(Fault::toString).toList()));
        this.faults = List.copyOf(faults);
    }

    public BadInputException(String path, String message) {
        this(List.of(new Fault(path, message)));
    }

    public static void throwIfAny(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
    }

    public List<Fault> faults() {
        return faults;
    }

    /** The same faults, each path led by the name of the file that they are in. */
    public BadInputException in(String file) {
        return new BadInputException(faults.stream()
                .map(fault -> new Fault(fault.path().isEmpty() ? file : file + ": " + fault.path(), fault.message()))
                .toList());
    }
}

package gridclear.engine.clearing;

import java.util.List;

/** What became of a case. */
public sealed interface Result permits Cleared, Result.Infeasible, Result.Unbounded, Result.Failed {
    /** One of {@code optimal}, {@code infeasible}, {@code unbounded} and {@code failed}. */
    String status();

    /** Why there are no prices, in a sentence for each cause; empty if there are. */
    List<String> reasons();

    /**
     * The optimum.
     *
     * @throws NotClearedException if there is none
     */
    default Cleared orThrow() {
        if (this instanceof Cleared cleared) {
            return cleared;
        }
        throw new NotClearedException(this);
    }

    /** No dispatch meets every limit. */
    record Infeasible(List<String> reasons) implements Result {
        @Override
        public String status() {
            return "infeasible";
        }
    }

    /** The cost falls without end as these devices trade with each other. */
    record Unbounded(List<String> devices) implements Result {
        @Override
        public String status() {
            return "unbounded";
        }

        @Override
        public List<String> reasons() {
            return List.of("the cost falls without end through " + String.join(", ", devices)
                    + "; give one of them a limit, or change its price");
        }
    }

    /** The solver gave no answer, or one that did not pass the proof. */
    record Failed(String reason) implements Result {
        @Override
        public String status() {
            return "failed";
        }

        @Override
        public List<String> reasons() {
            return List.of(reason);
        }
    }
}

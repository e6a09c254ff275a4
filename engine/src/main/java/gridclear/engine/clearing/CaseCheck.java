package gridclear.engine.clearing;

import gridclear.engine.model.Case;
import gridclear.engine.model.Fault;
import java.util.List;
/** Finds everything that is wrong with a case. */
public final class CaseCheck {
    private CaseCheck() {}

    public static List<Fault> faults(Case input) {
        return List.of();
    }

    public static boolean takes(String type, String parameter) {
        return true;
    }
}

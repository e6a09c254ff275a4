package gridclear.settlement.ledger;

import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** The parameters that choose a {@link View}, beside those of every list. */
public class Selection {
    @PathParam("market")
    String market = "";

    @QueryParam("asOf")
    @Nullable
    String asOf;

    @QueryParam("participant")
    @Nullable
    String participant;

    @QueryParam("device")
    @Nullable
    String device;

    @QueryParam("net")
    @Nullable
    String net;

    @QueryParam("kind")
    @Nullable
    String kind;
}

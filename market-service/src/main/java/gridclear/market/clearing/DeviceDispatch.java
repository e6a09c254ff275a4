package gridclear.market.clearing;

import com.fasterxml.jackson.annotation.JsonInclude;
import gridclear.platform.events.ClearingEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one device did in one interval, as it is stored.
 *
 * @param state stored energy or temperature at the interval's end
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DeviceDispatch(
        String id,
        String type,
        @Nullable String owner,
        List<ClearingEvent.Terminal> terminals,
        double cost,
        @Nullable Double state,
        List<Long> bids,
        List<String> notices) {}

package gridclear.market.clearing;

import gridclear.engine.model.Case;
import gridclear.engine.rolling.CarriedState;
import gridclear.market.prices.Flag;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One interval, cleared and not yet committed.
 *
 * @param input null if no case could be built at all
 */
record ClearedInterval(
        Instant start,
        Set<Flag> flags,
        List<NetPrice> prices,
        List<PriceEvent.Advisory> advisory,
        List<DeviceDispatch> devices,
        List<Notice> notices,
        Detail detail,
        @Nullable Case input,
        CarriedState next) {}

package gridclear.market.results;

import com.fasterxml.jackson.annotation.JsonRawValue;
import gridclear.market.clearing.Detail;
import gridclear.platform.events.NetPrice;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One clearing with its latest prices, as the operator sees it. */
record ClearingView(
        Instant intervalStart,
        Instant intervalEnd,
        int revision,
        String status,
        List<String> flags,
        @Nullable String reason,
        List<NetPrice> prices,
        @JsonRawValue String devices,
        List<Detail.Binding> bindingLines,
        Map<String, Double> series,
        Detail.Solve solve) {}

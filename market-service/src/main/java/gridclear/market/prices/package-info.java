/** The public record of prices, and the ways to read it. Nothing here knows a device or a participant. */
@NullMarked
package gridclear.market.prices;

import org.jspecify.annotations.NullMarked;

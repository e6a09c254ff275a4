/** Prices and dispatch with one item for each interval, which is what charts want. */
@NullMarked
package gridclear.market.tables;

import org.jspecify.annotations.NullMarked;

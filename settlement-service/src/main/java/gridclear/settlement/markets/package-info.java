/** What settlement knows of each market. */
@NullMarked
package gridclear.settlement.markets;

import org.jspecify.annotations.NullMarked;

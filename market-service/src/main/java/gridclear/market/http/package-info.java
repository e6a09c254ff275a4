/** What the market's routes share. */
@NullMarked
package gridclear.market.http;

import org.jspecify.annotations.NullMarked;

/** What this service knows of each market. */
@NullMarked
package gridclear.forecast.markets;

import org.jspecify.annotations.NullMarked;

/** Observations in and out. */
@NullMarked
package gridclear.forecast.observations;

import org.jspecify.annotations.NullMarked;

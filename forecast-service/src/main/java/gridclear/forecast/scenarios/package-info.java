/** Publishing scenarios, on either clock. */
@NullMarked
package gridclear.forecast.scenarios;

import org.jspecify.annotations.NullMarked;

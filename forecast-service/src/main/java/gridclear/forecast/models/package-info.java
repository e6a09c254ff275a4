/** Fitted models, cached and stored. */
@NullMarked
package gridclear.forecast.models;

import org.jspecify.annotations.NullMarked;

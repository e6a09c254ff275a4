/** From a case to its dispatch, its prices and their proof. Start at {@link gridclear.engine.clearing.Clearing}. */
@NullMarked
package gridclear.engine.clearing;

import org.jspecify.annotations.NullMarked;

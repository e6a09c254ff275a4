/** The step that backtests and live markets share: plan a horizon, execute its first period, carry the state on. */
@NullMarked
package gridclear.engine.rolling;

import org.jspecify.annotations.NullMarked;

/** What a policy would have cost over a history, by the forecaster and the rolling step that the services use. */
@NullMarked
package gridclear.engine.backtest;

import org.jspecify.annotations.NullMarked;

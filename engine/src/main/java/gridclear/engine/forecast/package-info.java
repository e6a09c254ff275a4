/**
 * Point forecasts and scenarios. Everything here is a pure function of a {@link
 * gridclear.engine.forecast.ForecastSpec} and the observations, the same to the bit on every machine, which is why a
 * replay agrees with a backtest.
 */
@NullMarked
package gridclear.engine.forecast;

import org.jspecify.annotations.NullMarked;

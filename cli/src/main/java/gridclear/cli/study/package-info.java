/** The commands that study a history without a server: {@code forecast} and {@code backtest}. */
@NullMarked
package gridclear.cli.study;

import org.jspecify.annotations.NullMarked;

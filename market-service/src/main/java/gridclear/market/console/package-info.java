/** Serves the web console, whose files are in {@code META-INF/resources}. The page itself uses only the public API. */
@NullMarked
package gridclear.market.console;

import org.jspecify.annotations.NullMarked;

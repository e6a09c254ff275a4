/** Observed series on a regular grid, and the reader of the files that people keep them in. */
@NullMarked
package gridclear.engine.history;

import org.jspecify.annotations.NullMarked;

/** File formats: JSON cases and results, MATPOWER in, MPS out. */
@NullMarked
package gridclear.engine.io;

import org.jspecify.annotations.NullMarked;

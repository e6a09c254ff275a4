/** The {@code gridclear} command. */
@NullMarked
package gridclear.cli;

import org.jspecify.annotations.NullMarked;

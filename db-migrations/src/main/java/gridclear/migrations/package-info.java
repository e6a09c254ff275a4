@NullMarked
package gridclear.migrations;

import org.jspecify.annotations.NullMarked;

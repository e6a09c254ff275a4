@NullMarked
package gridclear.cli.platform;

import org.jspecify.annotations.NullMarked;

@NullMarked
package gridclear.platform;

import org.jspecify.annotations.NullMarked;

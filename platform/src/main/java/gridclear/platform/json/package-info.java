@NullMarked
package gridclear.platform.json;

import org.jspecify.annotations.NullMarked;

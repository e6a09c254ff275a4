@NullMarked
package gridclear.platform.db;

import org.jspecify.annotations.NullMarked;

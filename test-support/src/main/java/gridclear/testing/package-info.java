@NullMarked
package gridclear.testing;

import org.jspecify.annotations.NullMarked;

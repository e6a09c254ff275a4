@NullMarked
package gridclear.embedded;

import org.jspecify.annotations.NullMarked;

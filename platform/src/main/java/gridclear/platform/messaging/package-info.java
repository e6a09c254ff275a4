@NullMarked
package gridclear.platform.messaging;

import org.jspecify.annotations.NullMarked;

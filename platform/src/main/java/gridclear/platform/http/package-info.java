@NullMarked
package gridclear.platform.http;

import org.jspecify.annotations.NullMarked;

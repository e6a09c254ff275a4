@NullMarked
package gridclear.platform.auth;

import org.jspecify.annotations.NullMarked;

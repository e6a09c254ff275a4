/** Takes meter readings and settles them. */
@NullMarked
package gridclear.settlement.meters;

import org.jspecify.annotations.NullMarked;

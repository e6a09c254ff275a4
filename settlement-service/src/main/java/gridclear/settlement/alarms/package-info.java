/** What an operator must look into. */
@NullMarked
package gridclear.settlement.alarms;

import org.jspecify.annotations.NullMarked;

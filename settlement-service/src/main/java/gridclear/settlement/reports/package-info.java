/** Profit reports and statements. */
@NullMarked
package gridclear.settlement.reports;

import org.jspecify.annotations.NullMarked;

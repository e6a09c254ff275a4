/** Checks the stored ledger against itself and against what was published. */
@NullMarked
package gridclear.settlement.audit;

import org.jspecify.annotations.NullMarked;

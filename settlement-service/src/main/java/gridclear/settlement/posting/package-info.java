/** Turns clearings into postings. */
@NullMarked
package gridclear.settlement.posting;

import org.jspecify.annotations.NullMarked;

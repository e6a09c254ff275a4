/** The stored postings and entries, and the routes that list them. */
@NullMarked
package gridclear.settlement.ledger;

import org.jspecify.annotations.NullMarked;

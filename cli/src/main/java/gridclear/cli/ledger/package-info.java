/** The commands that read a running platform's ledger. */
@NullMarked
package gridclear.cli.ledger;

import org.jspecify.annotations.NullMarked;

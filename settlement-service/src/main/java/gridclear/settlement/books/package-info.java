/** The arithmetic of settlement: what a clearing or a meter reading posts. It has no database, clock or network. */
@NullMarked
package gridclear.settlement.books;

import org.jspecify.annotations.NullMarked;

/** Closes gates and clears intervals, once each, on whichever replica gets there first. */
@NullMarked
package gridclear.market.clearing;

import org.jspecify.annotations.NullMarked;

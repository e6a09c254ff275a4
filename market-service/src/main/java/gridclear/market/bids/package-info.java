/** Bids: immutable versions of a device's parameters, stored only while their gate is open. */
@NullMarked
package gridclear.market.bids;

import org.jspecify.annotations.NullMarked;

/** What cleared intervals hold beyond their public prices: dispatch, notices, inputs, and corrections. */
@NullMarked
package gridclear.market.results;

import org.jspecify.annotations.NullMarked;

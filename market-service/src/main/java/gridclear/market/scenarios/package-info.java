/** The scenario sets that arrive on Kafka, and what stands in for one that is late. */
@NullMarked
package gridclear.market.scenarios;

import org.jspecify.annotations.NullMarked;

/** Markets as the operator defines them: settings, devices, outages and suspensions, and the gate that guards them. */
@NullMarked
package gridclear.market.registry;

import org.jspecify.annotations.NullMarked;

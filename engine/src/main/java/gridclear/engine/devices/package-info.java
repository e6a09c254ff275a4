/** One file for each type of device: its parameters, its checks and its mathematics in one period. */
@NullMarked
package gridclear.engine.devices;

import org.jspecify.annotations.NullMarked;

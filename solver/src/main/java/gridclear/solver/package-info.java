/** Sparse convex programs in, primal and dual solutions out. Packages below this one are internal. */
@NullMarked
package gridclear.solver;

import org.jspecify.annotations.NullMarked;

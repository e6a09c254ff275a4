/** Cases as plain data: the one vocabulary of case files, market definitions and bids. */
@NullMarked
package gridclear.engine.model;

import org.jspecify.annotations.NullMarked;

package gridclear.engine.clearing;

/**
 * How nearly a result is optimal, worked out from the dispatch and the prices apart from the solver.
 *
 * @param imbalanceMw the largest sum of terminal powers at any net, period and scenario
 * @param violation the most by which any other limit or equation is missed, in its own unit
 * @param dualityGap the cost less the lower bound that the prices prove, in currency
 */
public record Proof(double imbalanceMw, double violation, double dualityGap) {}

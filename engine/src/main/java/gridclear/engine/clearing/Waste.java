package gridclear.engine.clearing;

/**
 * Power that a device burns beyond its physical losses, which its convex model allows at a price of zero or less.
 *
 * @param device {@code outer/inner} for one inside a composite
 */
public record Waste(String device, double powerMw) {}

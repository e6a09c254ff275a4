package gridclear.engine.clearing;

/**
 * A line or converter at its limit.
 *
 * @param device {@code outer/inner} for one inside a composite
 * @param flowMw from its first net toward its second
 * @param shadowPrice what one more MW of room would save, per hour; zero where the limit is only just reached
 */
public record BindingLine(String device, double flowMw, double shadowPrice) {}

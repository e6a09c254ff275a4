package gridclear.engine.clearing;

/**
 * A limit that a device could not keep.
 *
 * @param device the top-level device, whose owner should be told
 * @param parameter {@code inner/parameter} for a part of a composite
 * @param amount the most by which it gave way, in the parameter's unit
 * @param message the same in a sentence
 */
public record Relaxation(String device, String parameter, double amount, String message) {}

package gridclear.engine.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One number for each period. */
public final class Profile implements Value {
    private final double[] numbers;

    private Profile(double[] numbers) {
        this.numbers = numbers;
    }

    public static Profile of(double... numbers) {
        double[] copy = new double[numbers.length];
        for (int t = 0; t < copy.length; t++) {
            copy[t] = numbers[t] + 0.0; // JSON does not keep the sign of a zero.
        }
        return new Profile(copy);
    }

    public int length() {
        return numbers.length;
    }

    public double get(int period) {
        return numbers[period];
    }

    public double[] toArray() {
        return numbers.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile profile && Arrays.equals(numbers, profile.numbers);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(numbers);
    }

    @Override
    public String toString() {
        return Arrays.toString(numbers);
    }
}

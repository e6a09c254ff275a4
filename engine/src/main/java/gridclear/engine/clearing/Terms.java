package gridclear.engine.clearing;

import java.util.Arrays;
/** A growing list of entries that each hold two ints and a number. */
final class Terms {
    private int[] places = new int[64];
    private int[] variables = new int[64];
    private double[] numbers = new double[64];
    private int size;

    void add(int place, int variable, double number) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
            variables = Arrays.copyOf(variables, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        places[size] = place;
        variables[size] = variable;
        numbers[size++] = number;
    }

    int place(int index) {
        return places[index];
    }

    int variable(int index) {
        return variables[index];
    }

    double number(int index) {
        return numbers[index];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }
}

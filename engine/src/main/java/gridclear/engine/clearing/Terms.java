package gridclear.engine.clearing;

import java.util.Arrays;

/** A growing list of entries that each hold two ints and a number. */
final class Terms {
    private int[] places;
    private int[] variables;
    private double[] numbers;
    private int size;

    Terms() {
        this(0);
    }

    Terms(int expected) {
        places = new int[expected + 16];
        variables = new int[places.length];
        numbers = new double[places.length];
    }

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

package gridclear.engine.io;

import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Words;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Evaluates MATLAB's arithmetic, cell by cell, as it reads it. */
final class MatlabExpression {
    private static final int MAX_DEPTH = 50;
    /** The most cells that one file may compute, which bounds its time and memory. */
    private static final long MAX_CELLS = 50_000_000;

    /** Rows and columns of a matrix, counted from 0. */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Part(int[] rows, int[] columns) {}

    private final MatlabText text;
    private final Map<String, Matrix> variables;
    /** Between square brackets, a space parts one cell from the next. */
    private boolean inBrackets;
    /** What {@code end} stands for, or -1 outside an index. */
    private int end = -1;

    private int depth;
    private long cells;

    MatlabExpression(MatlabText text, Map<String, Matrix> variables) {
        this.text = text;
        this.variables = variables;
    }

    Matrix whole() {
        Matrix first = sum();
        if (!text.take(':')) {
            return first;
        }
        Matrix last = sum();
        if (!first.isScalar() || !last.isScalar() || text.next() == ':') {
            throw text.unsupported("a range other than from:to");
        }
        double[] range = allocate((long) Math.max(0, Math.floor(last.cells[0] - first.cells[0]) + 1));
        Arrays.setAll(range, i -> first.cells[0] + i);
        return new Matrix(1, range.length, range, new int[] {text.line()});
    }

    private Matrix sum() {
        Matrix value = product();
        while (text.next() == '+' || text.peek() == '-') {
            if (inBrackets && text.spaced() && !MatlabText.isSpace(text.peek(1))) {
                break;
            }
            char operator = text.peek();
            text.advance();
            value = combine(value, operator, product());
        }
        return value;
    }

    private Matrix product() {
        Matrix value = signed();
        while (true) {
            boolean cellwise = text.next() == '.';
            char operator = text.peek(cellwise ? 1 : 0);
            if (operator != '*' && operator != '/') {
                return value;
            }
            skipOperator(cellwise);
            Matrix right = signed();
            if (!cellwise && !right.isScalar() && (operator == '/' || !value.isScalar())) {
                throw text.unsupported("matrix algebra");
            }
            value = combine(value, operator, right);
        }
    }

    private Matrix signed() {
        double sign = signs();
        Matrix value = operand();
        while (text.next() == '^' || (text.peek() == '.' && text.peek(1) == '^')) {
            boolean cellwise = text.peek() == '.';
            skipOperator(cellwise);
            Matrix exponent = combine(Matrix.scalar(signs(), 0), '*', operand());
            if (!cellwise && !(value.isScalar() && exponent.isScalar())) {
                throw text.unsupported("matrix algebra");
            }
            value = combine(value, '^', exponent);
        }
        return sign > 0 ? value : combine(value, '*', Matrix.scalar(sign, 0));
    }

    private double signs() {
        double sign = 1;
        while (text.next() == '-' || text.peek() == '+') {
            sign *= text.peek() == '-' ? -1 : 1;
            text.advance();
        }
        return sign;
    }

    private void skipOperator(boolean cellwise) {
        text.advance();
        if (cellwise) {
            text.advance();
        }
    }

    private Matrix operand() {
        char c = text.next();
        if (MatlabText.isDigit(c) || (c == '.' && MatlabText.isDigit(text.peek(1)))) {
            return Matrix.scalar(text.number(), text.line());
        }
        if (++depth > MAX_DEPTH) {
            throw text.refusal("brackets are nested more than " + MAX_DEPTH + " deep");
        }
        boolean outer = inBrackets;
        Matrix value;
        if (text.take('[')) {
            inBrackets = true;
            value = literal();
        } else if (text.take('(')) {
            inBrackets = false;
            value = whole();
            text.expect(')');
        } else if (MatlabText.isLetter(c)) {
            value = named(text.name());
        } else {
            throw text.unexpected("a number");
        }
        inBrackets = outer;
        depth--;
        if (text.peek() == '\'' && !text.spaced()) {
            text.advance();
            spend(value.cells.length);
            return value.transposed();
        }
        return value;
    }

    private Matrix named(String name) {
        boolean called = (inBrackets ? text.peek() : text.next()) == '(';
        Matrix value = variables.get(name);
        if (called) {
            text.advance();
            inBrackets = false;
            return value == null ? call(name) : select(value, part(name, value));
        } else if (value != null) {
            return value;
        }
        double number = switch (name) {
            case "Inf", "inf" -> Double.POSITIVE_INFINITY;
            case "NaN", "nan" -> Double.NaN;
            case "pi" -> Math.PI;
            default -> {
                if (!name.equals("end") || end < 0) {
                    throw text.refusal(Words.quote(name) + " is not a number, nor defined before this line");
                }
                yield end;
            }
        };
        return Matrix.scalar(number, text.line());
    }

    private Matrix call(String name) {
        DoubleUnaryOperator function = switch (name) {
            case "sqrt" -> Math::sqrt;
            case "abs" -> Math::abs;
            case "sin" -> StrictMath::sin;
            case "cos" -> StrictMath::cos;
            case "tan" -> StrictMath::tan;
            case "asin" -> StrictMath::asin;
            case "acos" -> StrictMath::acos;
            case "atan" -> StrictMath::atan;
            default -> throw text.unsupported("the function " + Words.quote(name));
        };
        Matrix argument = whole();
        text.expect(')');
        double[] results = allocate(argument.cells.length);
        Arrays.setAll(results, i -> function.applyAsDouble(argument.cells[i]));
        return argument.withCells(results);
    }

    /** Reads {@code rows, columns)}. */
    Part part(String name, Matrix of) {
        int[] rows = index(name, of.rows);
        if (!text.take(',')) {
            throw text.unsupported("an index other than (rows, columns)");
        }
        int[] columns = index(name, of.columns);
        text.expect(')');
        return new Part(rows, columns);
    }

    private int[] index(String name, int size) {
        if (text.take(':')) {
            spend(size);
            return IntStream.range(0, size).toArray();
        }
        int outer = end;
        end = size;
        double[] numbers = whole().cells;
        end = outer;
        spend(numbers.length);
        int[] places = new int[numbers.length];
        for (int i = 0; i < places.length; i++) {
            if (!(numbers[i] >= 1 && numbers[i] <= size && numbers[i] % 1 == 0)) {
                throw text.refusal("the index " + Words.number(numbers[i]) + " is outside " + name + ", which has "
                        + size + " there");
            }
            places[i] = (int) numbers[i] - 1;
        }
        return places;
    }

    private Matrix select(Matrix from, Part part) {
        int width = part.columns().length;
        double[] chosen = allocate((long) part.rows().length * width);
        Arrays.setAll(chosen, i -> from.cells[part.rows()[i / width] * from.columns + part.columns()[i % width]]);
        int[] lines = new int[Math.max(1, part.rows().length)];
        Arrays.setAll(lines, i -> part.rows().length == 0 ? text.line() : from.line(part.rows()[i]));
        return new Matrix(part.rows().length, width, chosen, lines);
    }

    Matrix replace(Matrix old, Part part, Matrix value) {
        int height = part.rows().length;
        int width = part.columns().length;
        boolean vectors = (height == 1 || width == 1) && (value.rows == 1 || value.columns == 1);
        if (value.cells.length == 0) {
            throw text.unsupported("deleting part of a table");
        } else if (!value.isScalar()
                && !(value.cells.length == (long) height * width && (vectors || value.rows == height))) {
            throw text.refusal("the two sides of this assignment differ in size");
        }
        double[] changed = allocate(old.cells.length);
        System.arraycopy(old.cells, 0, changed, 0, changed.length);
        spend((long) height * width);
        for (int i = 0; i < height * width; i++) {
            changed[part.rows()[i / width] * old.columns + part.columns()[i % width]] =
                    value.cells[value.isScalar() ? 0 : i];
        }
        return old.withCells(changed);
    }

    private Matrix combine(Matrix left, char operator, Matrix right) {
        Matrix shape = left.isScalar() && !right.isScalar() ? right : left;
        if (!right.isScalar() && (right.rows != shape.rows || right.columns != shape.columns)) {
            throw text.refusal("the two sides of \"" + operator + "\" differ in size");
        }
        double[] results = allocate(shape.cells.length);
        for (int i = 0; i < results.length; i++) {
            double a = left.cells[left.isScalar() ? 0 : i];
            double b = right.cells[right.isScalar() ? 0 : i];
            results[i] = switch (operator) {
                case '+' -> a + b;
                case '-' -> a - b;
                case '*' -> a * b;
                case '/' -> a / b;
                default -> StrictMath.pow(a, b);
            };
        }
        return shape.withCells(results);
    }

    /** Reads up to the closing bracket. */
    private Matrix literal() {
        int opened = text.line();
        DoubleStream.Builder all = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        int rows = 0;
        int columns = -1;
        while (!text.take(']')) {
            if (text.take(';') || text.take('\n')) {
                continue;
            }
            int line = text.line();
            int width = 0;
            int height = 0;
            while (";\n]".indexOf(text.next()) < 0) {
                if (text.peek() == MatlabText.END || text.peek() == '=') {
                    throw new BadInputException("line " + opened, "the \"[\" here is never closed");
                }
                Matrix item = whole();
                if (item.cells.length > 0 && width > 0 && Math.max(height, item.rows) > 1) {
                    throw text.unsupported("joining matrices side by side");
                }
                spend(item.cells.length);
                for (double cell : item.cells) {
                    all.add(cell);
                }
                width += item.cells.length == 0 ? 0 : item.columns;
                height = item.cells.length == 0 ? height : item.rows;
                text.take(',');
            }
            if (width > 0 && columns >= 0 && width != columns) {
                throw new BadInputException(
                        "line " + line, "this row has " + width + " columns, but the rows above have " + columns);
            }
            columns = width > 0 ? width : columns;
            for (int i = 0; i < height; i++, rows++) {
                lines.add(line);
            }
        }
        return new Matrix(
                rows,
                Math.max(0, columns),
                all.build().toArray(),
                rows == 0 ? new int[] {opened} : lines.build().toArray());
    }

    private double[] allocate(long count) {
        spend(count);
        return new double[(int) count];
    }

    private void spend(long count) {
        if (count > MAX_CELLS - cells) {
            throw text.refusal("the file computes more than " + MAX_CELLS + " numbers");
        }
        cells += count;
    }
}

package gridclear.engine.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a device's parameter is set to. */
public sealed interface Value permits Profile, Value.Constant, Value.Series, Value.Time, Value.Bands, Value.Pieces {
    static Value of(double number) {
        return new Constant(number);
    }

    static Value series(String name) {
        return new Series(name, 1);
    }

    /** The same number in every period. */
    record Constant(double number) implements Value {
        public Constant {
            number += 0.0; // JSON does not keep the sign of a zero.
        }
    }

    /** A multiple of one of the case's series. */
    record Series(String name, double scale) implements Value {
        public Series {
            scale += 0.0;
        }
    }

    /** One end of a window. */
    record Time(Instant instant) implements Value {}

    /** An offer or a bid, stacked from zero. */
    record Bands(List<Band> bands) implements Value {
        public Bands {
            bands = List.copyOf(bands);
        }
    }

    record Band(Value power, Value price) {}

    /** Different values over consecutive runs of periods, which is how a bid that ends within the horizon looks. */
    record Pieces(List<Piece> pieces) implements Value {
        public Pieces {
            pieces = List.copyOf(pieces);
        }
    }

    /**
     * A run of periods.
     *
     * @param value null where the parameter is absent; an array in it covers the whole horizon
     */
    record Piece(int periods, @Nullable Value value) {}
}

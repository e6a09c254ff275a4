package gridclear.settlement.books;

import java.util.Optional;

/** Why an entry was made. */
public enum Kind {
    /** Dispatched energy at the cleared price. */
    ENERGY("energy"),
    /** What a corrected price changes in the payment for dispatched energy. */
    CORRECTION("correction"),
    /** Metered less dispatched energy, at the interval's price. */
    METER("meter"),
    METER_REVERSAL("meter-reversal"),
    /** A load's share of what the meter entries leave over, or the pool's entry that carries it between nets. */
    RESIDUAL("residual"),
    RESIDUAL_REVERSAL("residual-reversal");

    private final String label;

    Kind(String label) {
        this.label = label;
    }

    /** The name in the database and the API. */
    public String label() {
        return label;
    }

    public static Optional<Kind> labelled(String label) {
        for (Kind kind : values()) {
            if (kind.label.equals(label)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }
}

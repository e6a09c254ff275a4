package gridclear.forecast.models;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A model that scenario events may name. Its coefficients lie beside it, series by series. */
@Entity
@Table(name = "model")
class StoredModel {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String market;
    String version;
    String kind;

    @Column(name = "trained_from")
    Instant trainedFrom;

    @Column(name = "trained_until")
    Instant trainedUntil;

    @Column(name = "used_from")
    Instant usedFrom;
}

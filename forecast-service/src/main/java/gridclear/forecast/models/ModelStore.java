package gridclear.forecast.models;

import gridclear.engine.forecast.Coefficients;
import gridclear.engine.forecast.Model;
import gridclear.platform.db.Jdbc;
import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Every model that a published set names. */
@ApplicationScoped
public class ModelStore implements PanacheRepository<StoredModel> {
    private final Jdbc jdbc;

    ModelStore(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores the model unless it is there. Call it in the transaction that publishes, with the market locked. */
    public void keep(String market, Model model, Instant usedFrom) {
        String sql = "select 1 from model where market = ? and version = ?";
        if (jdbc.first(sql, row -> true, market, model.version()).isPresent()) {
            return;
        }
        StoredModel stored = new StoredModel();
        stored.market = market;
        stored.version = model.version();
        stored.kind = model.kind();
        stored.trainedFrom = model.window().from();
        stored.trainedUntil = model.window().until();
        stored.usedFrom = usedFrom;
        persistAndFlush(stored);
        for (String series : model.kinds().keySet()) {
            Coefficients fitted = model.coefficients(series);
            jdbc.update(
                    """
                    insert into model_series (model, series, kind, observations, periods, baseline, autoregression)
                    values (?, ?, ?, ?, ?, ?, ?)
                    """,
                    stored.id,
                    series,
                    fitted.kind(),
                    fitted.observations(),
                    fitted.periods().stream().map(Duration::toString).toArray(String[]::new),
                    fitted.baseline(),
                    fitted.autoregression());
        }
    }

    Optional<StoredModel> withVersion(String market, String version) {
        return find("market = ?1 and version = ?2", market, version).firstResultOptional();
    }

    Map<String, String> kinds(StoredModel model) {
        Map<String, String> kinds = new LinkedHashMap<>();
        jdbc.list(
                        "select series, kind from model_series where model = ? order by series",
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        model.id)
                .forEach(entry -> kinds.put(entry.getKey(), entry.getValue()));
        return kinds;
    }

    Optional<Coefficients> coefficients(StoredModel model, String series) {
        return jdbc.first(
                "select * from model_series where model = ? and series = ?", ModelStore::read, model.id, series);
    }

    private static Coefficients read(ResultSet row) throws SQLException {
        return new Coefficients(
                row.getString("series"),
                row.getString("kind"),
                row.getInt("observations"),
                Arrays.stream((String[]) row.getArray("periods").getArray())
                        .map(Duration::parse)
                        .toList(),
                unboxed((Double[]) row.getArray("baseline").getArray()),
                Arrays.stream((Double[][]) row.getArray("autoregression").getArray())
                        .map(ModelStore::unboxed)
                        .toArray(double[][]::new));
    }

    private static double[] unboxed(Double[] values) {
        return Arrays.stream(values).mapToDouble(Double::doubleValue).toArray();
    }
}

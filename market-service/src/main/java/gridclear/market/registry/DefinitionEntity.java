package gridclear.market.registry;

import gridclear.engine.io.CaseJson;
import gridclear.platform.json.Json;
import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.inject.Singleton;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "definition")
class DefinitionEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Nullable
    Long id;

    String market;
    long version;

    @Column(name = "from_at")
    Instant fromAt;

    String settings;
    String network;

    protected DefinitionEntity() {}

    DefinitionEntity(String market, long version, Instant from, Definition definition) {
        this.market = market;
        this.version = version;
        fromAt = from;
        settings = Json.text(definition.settings());
        network = CaseJson.write(definition.network());
    }

    Definition definition() {
        return Definition.of(fromAt, Json.read(settings, Settings.class), CaseJson.read(network));
    }

    @Singleton
    static class Rows implements PanacheRepository<DefinitionEntity> {}
}

package gridclear.platform.auth;

import gridclear.platform.http.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.json.JsonString;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** Who made the current request. */
@Singleton
public class Caller {
    private final SecurityIdentity identity;
    private final String participantClaim;

    Caller(
            SecurityIdentity identity,
            @ConfigProperty(name = "gridclear.jwt.participant-claim", defaultValue = "sub") String participantClaim) {
        this.identity = identity;
        this.participantClaim = participantClaim;
    }

    public boolean isOperator() {
        return identity.hasRole(Roles.OPERATOR);
    }

    /** The participant's id. Empty for the operator, and for a request with no token or no role. */
    public Optional<String> participant() {
        if (isOperator() || !identity.hasRole(Roles.PARTICIPANT)) {
            return Optional.empty();
        }
        Object claim = identity.getPrincipal() instanceof JsonWebToken token ? token.getClaim(participantClaim) : null;
        if (claim instanceof JsonString text) {
            return Optional.of(text.getString());
        } else if (claim instanceof String text) {
            return Optional.of(text);
        }
        // Callers take "no participant" on a guarded route to mean the operator, so this must not be empty.
        throw Problem.forbidden("The token has no '" + participantClaim + "' claim to name its participant.");
    }

    /** The token's subject, for recording who did something. */
    public String name() {
        return participant()
                .orElseGet(() -> identity.getPrincipal() instanceof JsonWebToken token && token.getSubject() != null
                        ? token.getSubject()
                        : identity.isAnonymous()
                                ? "anonymous"
                                : identity.getPrincipal().getName());
    }

    /** Whether this is the operator or that owner. What has no owner is the operator's. */
    public boolean mayActFor(@Nullable String owner) {
        return isOperator()
                || (owner != null && participant().filter(owner::equals).isPresent());
    }
}

package gridclear.platform.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.jwt.auth.principal.JWTParser;
import io.smallrye.jwt.auth.principal.ParseException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Remembers tokens whose signature was good, since checking one costs more than storing a bid. */
@Singleton
class VerifiedTokens implements IdentityProvider<TokenAuthenticationRequest> {
    /** How long a token outlives the key that signed it. */
    private static final Duration MEMORY = Duration.ofSeconds(30);

    private static final long MOST_CHARACTERS = 4 << 20;

    private final JWTParser parser;
    private final Cache<String, SecurityIdentity> verified = Caffeine.newBuilder()
            .expireAfterWrite(MEMORY)
            .maximumWeight(MOST_CHARACTERS)
            .<String, SecurityIdentity>weigher((text, identity) -> text.length())
            .executor(Runnable::run)
            .build();

    VerifiedTokens(JWTParser parser) {
        this.parser = parser;
    }

    @Override
    public Class<TokenAuthenticationRequest> getRequestType() {
        return TokenAuthenticationRequest.class;
    }

    /** The highest goes first, and the extension's own provider has the default. */
    @Override
    public int priority() {
        return IdentityProvider.super.priority() + 1;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            TokenAuthenticationRequest request, AuthenticationRequestContext context) {
        SecurityIdentity known = verified.getIfPresent(request.getToken().getToken());
        // The parser judges expiry by the system's clock, so this does too.
        if (known != null
                && known.getPrincipal(JsonWebToken.class).getExpirationTime() > System.currentTimeMillis() / 1000) {
            return Uni.createFrom().item(known);
        }
        // A key set may have to be fetched, which must not stall the event loop.
        return context.runBlocking(() -> verify(request.getToken()));
    }

    private SecurityIdentity verify(TokenCredential credential) {
        try {
            JsonWebToken token = parser.parse(credential.getToken());
            SecurityIdentity identity = QuarkusSecurityIdentity.builder()
                    .setPrincipal(token)
                    .addCredential(credential)
                    .addRoles(token.getGroups())
                    .build();
            verified.put(credential.getToken(), identity);
            return identity;
        } catch (ParseException e) {
            throw new AuthenticationFailedException(e);
        }
    }
}

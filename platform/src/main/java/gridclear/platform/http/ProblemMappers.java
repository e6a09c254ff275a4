package gridclear.platform.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import gridclear.platform.db.DatabaseException;
import gridclear.platform.json.Json;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.CharConversionException;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure into a problem document. */
@Singleton
public class ProblemMappers {
    private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

    // Quarkus has mappers of its own for the security exceptions, which only an exact match displaces.
    @ServerExceptionMapper({
        UnauthorizedException.class,
        AuthenticationFailedException.class,
        ForbiddenException.class,
        jakarta.ws.rs.NotFoundException.class,
        WebApplicationException.class,
        Exception.class
    })
    public Response map(Exception failure) {
        Problem problem = explain(failure);
        Response.ResponseBuilder response = Response.status(problem.status()).entity(Json.bytes(problem.document()));
        problem.headers().forEach(response::header);
        if (failure instanceof WebApplicationException web) {
            response.header("Allow", web.getResponse().getHeaderString("Allow"));
        }
        return response.build();
    }

    /** A bad token is refused before a request reaches any route or mapper. */
    void explainBadTokens(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(context -> {
            if (context.failure() instanceof AuthenticationFailedException failure
                    && !context.response().ended()) {
                LOG.debug("Refused a token", failure);
                Problem problem = explain(failure);
                problem.headers().forEach(context.response()::putHeader);
                context.response().setStatusCode(problem.status()).end(Json.text(problem.document()));
            } else {
                context.next();
            }
        });
    }

    private static Problem explain(Throwable failure) {
        if (failure instanceof UnauthorizedException) {
            return new Problem(401, "This route needs a token, sent as 'Authorization: Bearer TOKEN'.")
                    .with("field", "Authorization");
        } else if (failure instanceof AuthenticationFailedException) {
            return new Problem(401, "The token is malformed, has expired or was not signed by this platform's issuer.")
                    .with("field", "Authorization");
        } else if (failure instanceof ForbiddenException) {
            return Problem.forbidden("The token's role does not allow this.");
        }
        boolean fromBody = failure instanceof WebApplicationException || failure instanceof JsonProcessingException;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Problem problem) {
                return problem;
            } else if (cause instanceof CharConversionException) {
                return Problem.badRequest("body", "is not UTF-8 text");
            }
        }
        for (Throwable cause = failure; fromBody && cause != null; cause = cause.getCause()) {
            if (cause instanceof JsonProcessingException json && !(json instanceof InvalidDefinitionException)) {
                return Problem.of(json);
            }
        }
        if (failure instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
            return explain(web.getResponse().getStatus());
        } else if (DatabaseException.isOutage(failure)) {
            LOG.warnf("The database is unavailable: %s", failure.getMessage());
            return new Problem(503, "The database is unavailable. Send the same request again shortly.");
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // PostgreSQL's text and jsonb cannot hold this one character.
            if (cause instanceof SQLException sql
                    && String.valueOf(sql.getSQLState()).matches("22021|22P05")) {
                return new Problem(400, "Text in the request contains a NUL character, which cannot be stored.");
            }
        }
        String reference = UUID.randomUUID().toString();
        LOG.errorf(failure, "Request failed, reference %s", reference);
        return new Problem(500, "An internal fault. The service's log has it under " + reference + ".");
    }

    private static Problem explain(int status) {
        return switch (status) {
            case 404 -> Problem.notFound("There is no such route. /q/swagger-ui lists this service's routes.");
            case 405 -> new Problem(405, "This route does not take that method.");
            case 406 -> Problem.of(406, List.of(new Problem.Fault("Accept", "names no type that this route gives")));
            case 415 ->
                Problem.of(
                        415,
                        List.of(new Problem.Fault(
                                "Content-Type", "is not one that this route takes; JSON is application/json")));
            default -> new Problem(status, "The request cannot be read.");
        };
    }
}

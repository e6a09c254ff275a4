package gridclear.platform.http;

import gridclear.platform.auth.Caller;
import gridclear.platform.auth.ChecksSuspension;
import gridclear.platform.auth.Suspensions;
import io.quarkus.runtime.BlockingOperationControl;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jspecify.annotations.Nullable;

/** What every request passes before its route: rate, size, the market's id, and suspension. */
@Singleton
public class RequestLimits {
    private final Caller caller;
    private final RateLimit rate;
    private final @Nullable Suspensions suspensions;
    private final long operatorBytes;
    private final long participantBytes;

    RequestLimits(
            Caller caller,
            RateLimit rate,
            Instance<Suspensions> suspensions,
            @ConfigProperty(name = "gridclear.body.operator-bytes", defaultValue = "67108864") long operatorBytes,
            @ConfigProperty(name = "gridclear.body.participant-bytes", defaultValue = "1048576")
                    long participantBytes) {
        this.caller = caller;
        this.rate = rate;
        this.suspensions = suspensions.isResolvable() ? suspensions.get() : null;
        this.operatorBytes = operatorBytes;
        this.participantBytes = participantBytes;
    }

    @ServerRequestFilter
    public void check(ContainerRequestContext request, ResourceInfo route) {
        String participant = caller.participant().orElse(null);
        if (participant != null && !rate.admits(participant, System.nanoTime())) {
            throw new Problem(429, "A participant may make " + rate.perSecond() + " requests a second.");
        }
        boolean write =
                !request.getMethod().equals("GET") && !request.getMethod().equals("HEAD");
        boolean mayBlock = BlockingOperationControl.isBlockingAllowed();
        long limit = caller.isOperator() ? operatorBytes : participantBytes;
        String length = request.getHeaderString("Content-Length");
        if (length != null && Long.parseLong(length) > limit) {
            throw tooLarge(limit);
        } else if (length == null && write && mayBlock) {
            request.setEntityStream(new Bounded(request.getEntityStream(), limit));
        }
        String market = request.getUriInfo().getPathParameters().getFirst("market");
        if (market != null) {
            Ids.require("market", market);
            if (participant != null
                    && suspensions != null
                    && mayBlock
                    && !route.getResourceMethod().isAnnotationPresent(ChecksSuspension.class)
                    && suspensions.refuses(market, participant, write)) {
                throw Problem.forbidden("The operator has suspended " + participant + " from this market.");
            }
        }
    }

    private static Problem tooLarge(long limit) {
        return Problem.of(413, List.of(new Problem.Fault("body", "is larger than the limit of " + limit + " bytes")));
    }

    /** A body of undeclared length. */
    private static final class Bounded extends FilterInputStream {
        private final long limit;
        private long count;

        Bounded(InputStream body, long limit) {
            super(body);
            this.limit = limit;
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            count(next < 0 ? 0 : 1);
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            count(Math.max(read, 0));
            return read;
        }

        private void count(int bytes) {
            count += bytes;
            if (count > limit) {
                throw tooLarge(limit);
            }
        }
    }
}

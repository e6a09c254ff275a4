package gridclear.market.bids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.Device;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import gridclear.market.http.Body;
import gridclear.market.registry.LiveMarket;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.platform.auth.Caller;
import gridclear.platform.http.Problem;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Places and withdraws bids. Each is checked against the market as read, and checked again if that has changed. */
@Singleton
class Bidding {
    private static final List<String> FIELDS = List.of("from", "until", "parameters");
    private static final Pattern KEY = Pattern.compile("[ -~]{1,200}");
    private static final int ATTEMPTS = 10;

    private final Markets markets;
    private final BidStore store;
    private final Caller caller;
    private final Clock clock;

    Bidding(Markets markets, BidStore store, Caller caller, Clock clock) {
        this.markets = markets;
        this.store = store;
        this.caller = caller;
        this.clock = clock;
    }

    Bid place(String market, String device, byte[] bytes, @Nullable String keyText) {
        if (keyText != null && !KEY.matcher(keyText).matches()) {
            throw Problem.badRequest("Idempotency-Key", "must be 1 to 200 printable ASCII characters");
        }
        return markets.remembered(market)
                .flatMap(live -> placeAtOnce(live, device, bytes, keyText))
                .orElseGet(() -> placeAfresh(market, device, bytes, keyText));
    }

    /** Most bids take this one statement. A refusal may rest on a stale market, so it is not passed on. */
    private Optional<Bid> placeAtOnce(LiveMarket live, String device, byte[] bytes, @Nullable String keyText) {
        try {
            requireAccess(live.market(), device);
            Body body = Body.of(bytes);
            return store(live, device, body, key(keyText, device, body));
        } catch (Problem refusal) {
            return Optional.empty();
        }
    }

    private Bid placeAfresh(String market, String device, byte[] bytes, @Nullable String keyText) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            LiveMarket live = markets.require(market);
            requireAccess(live.market(), device);
            Body body = Body.of(bytes);
            BidStore.Key key = key(keyText, device, body);
            Optional<Bid> answer;
            try {
                answer = store(live, device, body, key).or(() -> firstAnswer(market, key));
            } catch (Problem refusal) {
                // A repeat is owed its first answer even after the gate has closed.
                return firstAnswer(market, key).orElseThrow(() -> refusal);
            }
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        throw changing();
    }

    void withdraw(String market, String device, long id) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            LiveMarket live = markets.require(market);
            Bid bid = find(live.market(), device, id);
            if (bid.withdrawnAt() != null) {
                return;
            } else if (bid.from().isBefore(live.firstOpen())) {
                throw live.closed(
                        "bid", "began at " + bid.from() + ", which has closed, so only a new bid can replace it");
            } else if (store.withdraw(live.market(), bid, now())) {
                return;
            }
        }
        throw changing();
    }

    Bid find(Market market, String device, long id) {
        requireAccess(market, device);
        return store.find(market.id(), device, participant(), id)
                .orElseThrow(() -> Problem.notFound("Device " + Words.quote(device) + " has no bid " + id + "."));
    }

    /** Asks about suspension at the very version that a write then insists on. */
    private void requireAccess(Market market, String device) {
        String participant = participant();
        if (participant != null && market.suspended().containsKey(participant)) {
            throw Problem.forbidden("The operator has suspended " + participant + " from this market.");
        }
        market.deviceOf(caller, device);
    }

    private Optional<Bid> store(LiveMarket live, String device, Body body, BidStore.@Nullable Key key) {
        Market market = live.market();
        body.allowOnly(FIELDS);
        body.require("from");
        body.require("parameters");
        Instant from = market.grid().read(body, "from");
        Instant until = market.grid().readUntil(body, from);
        body.check();
        live.requireOpen("from", requireNonNull(from));
        Device registered = market.timeline(device)
                .at(from)
                .orElseThrow(() -> Problem.invalid("from", "is an interval in which the device is not registered"))
                .device();
        if (!caller.mayActFor(registered.owner())) {
            throw Problem.forbidden("Device " + Words.quote(device) + " is not yours at " + from + ".");
        }
        Object tree = requireNonNull(body.fields().get("parameters"));
        Map<String, Value> parameters = body.read("parameters", () -> CaseJson.parametersFromTree(tree));
        BidLimits.check(body, market.latest().network(), parameters);
        body.check();
        body.faults("parameters", market.latest().rolling().checkBid(registered, parameters));
        body.check();
        Bid bid = new Bid(0, device, from, until, Json.write(tree), participant(), now(), null);
        return store.place(market, bid, registered.owner(), key);
    }

    private Optional<Bid> firstAnswer(String market, BidStore.@Nullable Key key) {
        if (key == null) {
            return Optional.empty();
        }
        return store.withKey(market, participant(), key.text()).map(first -> {
            if (!first.requestHash().equals(key.requestHash())) {
                throw Problem.invalid("Idempotency-Key", "was already used for another bid; a new bid needs a new key");
            }
            return first.bid().placedAs(first.bid().id());
        });
    }

    private @Nullable String participant() {
        return caller.participant().orElse(null);
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    private static Problem changing() {
        return new Problem(503, "The market is being changed. Send the same request again.");
    }

    private static BidStore.@Nullable Key key(@Nullable String text, String device, Body body) {
        return text == null ? null : new BidStore.Key(text, hash(device, body));
    }

    /** Spacing, the order of fields and the spelling of numbers do not make a request another one. */
    private static String hash(String device, Body body) {
        StringBuilder text = new StringBuilder();
        describe(List.of(device, body.fields()), text);
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void describe(@Nullable Object tree, StringBuilder out) {
        if (tree instanceof Map<?, ?> fields) {
            out.append('{');
            new TreeMap<Object, Object>(fields).forEach((name, value) -> {
                describe(name, out);
                describe(value, out);
            });
            out.append('}');
        } else if (tree instanceof List<?> items) {
            out.append('[');
            items.forEach(item -> describe(item, out));
            out.append(']');
        } else if (tree instanceof String text) {
            out.append(text.length()).append('"').append(text);
        } else {
            out.append(tree instanceof Double number ? Double.toHexString(number) : tree)
                    .append(',');
        }
    }
}

package gridclear.settlement.posting;

import static gridclear.settlement.Clearings.device;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridclear.platform.events.ClearingEvent;
import gridclear.settlement.Clearings;
import gridclear.settlement.Model;
import gridclear.settlement.RandomTraffic;
import gridclear.settlement.books.Clearing;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.IntervalBook;
import gridclear.settlement.books.Reading;
import gridclear.settlement.books.Sources;
import gridclear.settlement.books.Unsettleable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class IntervalBookTest {
    private static final Clearings HOURLY = Clearings.hourly("m");

    @Test
    void anyOrderOfMessagesGivesTheModelsPaymentsAndEveryPostingBalances() {
        for (int seed = 0; seed < 500; seed++) {
            Duration interval = Duration.ofSeconds(new int[] {5, 900, 3600}[seed % 3]);
            RandomTraffic traffic =
                    new RandomTraffic(new Clearings("m", Clearings.START, interval, "USD", "UTC"), 1, seed);
            Model model = new Model();
            traffic.shuffled().forEach(model::accept);
            Map<String, Long> paid = settle(traffic.shuffled());

            assertThat(settle(traffic.shuffled())).as("seed %d", seed).isEqualTo(paid);
            double turnover = paid.values().stream().mapToDouble(Math::abs).sum() / 1e6;
            for (Map.Entry<String, Double> due : model.payments(any -> true).entrySet()) {
                assertThat(paid.getOrDefault(due.getKey(), 0L) / 1e6)
                        .as("%s with seed %d", due.getKey(), seed)
                        .isCloseTo(due.getValue(), within(4e-6 + 1e-8 * turnover));
            }
        }
    }

    @Test
    void theLargestRemaindersGetTheMillionthsThatAreLeft() {
        // At 0.00001 a MWh these are worth -10, 3.5, 3.3 and 3.2 millionths.
        IntervalBook book = open(
                1e-5,
                device("g", "generator", null, "n", -1, 0),
                device("a", "load", null, "n", 0.33, 0),
                device("b", "load", null, "n", 0.35, 0),
                device("c", "load", null, "n", 0.32, 0));
        assertThat(byDevice(book.dispatched())).isEqualTo(Map.of("g", -10L, "a", 3L, "b", 4L, "c", 3L));
    }

    @Test
    void aKilowattDeviceBearsNoneOfALargeOnesImbalance() {
        IntervalBook book = open(
                10_000,
                device("plant", "generator", null, "n", -5000.00102, 0),
                device("city", "load", null, "n", 5000, 0),
                device("kettle", "load", null, "n", 0.001, 0));
        assertThat(byDevice(book.dispatched())).containsEntry("kettle", 10_000_000L);
        assertBalanced(book.dispatched());
    }

    @Test
    void aRealImbalanceIsRefused() {
        assertThatThrownBy(() ->
                        open(30, device("g", "generator", null, "n", -10, 0), device("a", "load", null, "n", 9.5, 0)))
                .isInstanceOf(Unsettleable.class)
                .hasMessage("the powers at net n sum to -0.5 MW, not to zero");
    }

    @Test
    void withNoLoadTheOperatorsPoolKeepsWhatIsLeftOver() {
        IntervalBook book =
                open(30, device("g", "generator", "a", "n", -10, 0), device("tie", "grid-tie", null, "n", 10, 0));
        List<Entry> entries = book.with(List.of(new Reading("g", null, 0, new BigDecimal(-9))))
                .entriesSince(book);
        assertThat(byDevice(entries)).isEqualTo(Map.of("g", 30_000_000L, "pool@market", -30_000_000L));
    }

    @Test
    void aReadingEqualToDispatchButForTheSolversNoisePostsNothing() {
        IntervalBook book =
                open(30, device("g", "generator", "a", "n", -9.9999999999, 0), device("a", "load", null, "n", 10, 0));
        assertThat(book.with(List.of(new Reading("g", null, 0, new BigDecimal(-10))))
                        .entriesSince(book))
                .isEmpty();
    }

    private static Map<String, Long> settle(List<Object> messages) {
        List<Entry> ledger = new ArrayList<>();
        List<Reading> readings = new ArrayList<>();
        IntervalBook book = null;
        for (Object message : messages) {
            IntervalBook before = book;
            if (message instanceof RandomTraffic.Meter meter) {
                readings.add(new Reading(
                        meter.device(), meter.net(), meter.version(), BigDecimal.valueOf(meter.energyMwh())));
            } else {
                Clearing clearing = Sources.clearing(Sources.of(ClearingEvents.clearing((ClearingEvent) message)));
                book = before == null ? IntervalBook.open(clearing) : before.with(clearing);
                ledger.addAll(assertBalanced(before == null ? book.dispatched() : book.entriesSince(before)));
            }
            if (book != null) {
                IntervalBook metered = book.with(Sources.readings(Sources.of(readings)));
                ledger.addAll(assertBalanced(metered.entriesSince(book)));
                book = metered;
            }
        }
        Map<String, Long> paid = byDevice(ledger);
        paid.values().removeIf(amount -> amount == 0);
        return paid;
    }

    private static IntervalBook open(double price, ClearingEvent.Device... devices) {
        return IntervalBook.open(ClearingEvents.clearing(HOURLY.of(0, 0, Map.of("n", price), List.of(devices))));
    }

    private static List<Entry> assertBalanced(List<Entry> posting) {
        assertThat(sums(posting, entry -> entry.account().net()).values()).allMatch(sum -> sum == 0);
        return posting;
    }

    private static Map<String, Long> byDevice(List<Entry> entries) {
        return sums(entries, entry -> entry.account().device());
    }

    private static Map<String, Long> sums(List<Entry> entries, Function<Entry, String> key) {
        Map<String, Long> sums = new TreeMap<>();
        entries.forEach(entry -> sums.merge(key.apply(entry), entry.amountMicros(), Long::sum));
        return sums;
    }
}

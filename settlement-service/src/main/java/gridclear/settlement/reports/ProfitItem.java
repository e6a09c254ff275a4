package gridclear.settlement.reports;

import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.settlement.books.Exact;
import gridclear.settlement.ledger.Total;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a profit report. What the report is not grouped by is null. */
public record ProfitItem(
        Instant periodStart,
        Instant periodEnd,
        @Nullable String device,
        @Nullable String type,
        @Nullable String participant,
        String energyMwh,
        String boughtMwh,
        String soldMwh,
        String payment,
        String cost,
        String profit,
        @Nullable String averagePrice,
        String congestionRent) {

    /** Below a watt-hour, an average would only magnify the rounding of the amounts. */
    private static final BigDecimal LEAST_VOLUME_MWH = new BigDecimal("1e-6");

    static final Csv<ProfitItem> CSV = new Csv<ProfitItem>()
            .column("periodStart", ProfitItem::periodStart)
            .column("periodEnd", ProfitItem::periodEnd)
            .column("device", ProfitItem::device)
            .column("type", ProfitItem::type)
            .column("participant", ProfitItem::participant)
            .column("energyMwh", ProfitItem::energyMwh)
            .column("boughtMwh", ProfitItem::boughtMwh)
            .column("soldMwh", ProfitItem::soldMwh)
            .column("payment", ProfitItem::payment)
            .column("cost", ProfitItem::cost)
            .column("profit", ProfitItem::profit)
            .column("averagePrice", ProfitItem::averagePrice)
            .column("congestionRent", ProfitItem::congestionRent);

    static ProfitItem of(Total total, Instant end) {
        BigDecimal volume = total.boughtMwh().add(total.soldMwh());
        BigDecimal turnover = new BigDecimal(total.turnoverMicros(), Exact.MONEY_DECIMALS);
        return new ProfitItem(
                total.start(),
                end,
                named(total.key().device()),
                named(total.key().type()),
                named(total.key().participant()),
                Exact.plain(total.energyMwh()),
                Exact.plain(total.boughtMwh()),
                Exact.plain(total.soldMwh()),
                Exact.money(total.amountMicros()),
                Exact.money(total.costMicros()),
                Exact.money(total.profitMicros()),
                volume.compareTo(LEAST_VOLUME_MWH) < 0
                        ? null
                        : turnover.divide(volume, RoundingMode.HALF_EVEN).toPlainString(),
                Exact.money(total.rentMicros()));
    }

    Cursor cursor(long through) {
        return Cursor.of(
                through,
                periodStart,
                Objects.requireNonNullElse(device, ""),
                Objects.requireNonNullElse(participant, ""),
                Objects.requireNonNullElse(type, ""));
    }

    private static @Nullable String named(String part) {
        return part.isEmpty() ? null : part;
    }
}

package gridclear.settlement.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import gridclear.platform.http.Times;
import gridclear.settlement.books.Exact;
import gridclear.settlement.ledger.Coverage;
import gridclear.settlement.ledger.Filter;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.ledger.Selection;
import gridclear.settlement.ledger.Totals;
import gridclear.settlement.ledger.View;
import gridclear.settlement.ledger.Views;
import gridclear.settlement.markets.Market;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/statements")
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
public class StatementRoutes {
    private static final Csv<Due> DUE_CSV = new Csv<Due>()
            .column("participant", Due::participant)
            .column("from", Due::from)
            .column("until", Due::until)
            .column("currency", Due::currency)
            .column("amount", Due::amount)
            .column("exactAmount", Due::exactAmount)
            .column("complete", Due::complete);

    /** One participant's total. It is complete if every interval of the period has been posted. */
    public record Due(
            String participant,
            Instant from,
            Instant until,
            String currency,
            String amount,
            String exactAmount,
            boolean complete) {}

    public record Line(String device, String type, String energyMwh, String amount, String exactAmount) {}

    public record Document(
            String market,
            String participant,
            Instant from,
            Instant until,
            String currency,
            String amount,
            String exactAmount,
            boolean complete,
            long postings,
            List<Line> items) {}

    /** A period's statements, with the view that they were made from. */
    private record Issue(View view, Range period, boolean complete, Statements statements) {
        Due due(Statements.Statement statement) {
            return new Due(
                    statement.participant(),
                    period.from(),
                    period.until(),
                    view.market().currency(),
                    statement.amount().toPlainString(),
                    Exact.money(statement.exactMicros()),
                    complete);
        }
    }

    private final Views views;
    private final Totals totals;
    private final Coverage coverage;

    StatementRoutes(Views views, Totals totals, Coverage coverage) {
        this.views = views;
        this.totals = totals;
        this.coverage = coverage;
    }

    @GET
    public Response list(
            @BeanParam Selection selection, @BeanParam Listing listing, @QueryParam("period") @Nullable String period) {
        Issue issue = issue(selection, listing.slice(), period);
        String only = issue.view().filter().participant();
        return listing.respond(
                slice -> issue.statements().all().stream()
                        .map(issue::due)
                        .filter(due -> only == null || only.equals(due.participant()))
                        .filter(due -> slice.after() == null
                                || due.participant().compareTo(slice.after().text(1)) > 0)
                        .limit(slice.limit())
                        .toList(),
                due -> Cursor.of(issue.view().through(), due.participant()),
                DUE_CSV);
    }

    @GET
    @Path("/{participant}")
    public Response get(
            @PathParam("participant") String participant,
            @BeanParam Selection selection,
            @BeanParam Listing listing,
            @QueryParam("period") @Nullable String period) {
        views.participant(participant);
        Issue issue = issue(selection, listing.slice(), period);
        Statements.Statement statement = issue.statements().of(participant);
        Due due = issue.due(statement);
        List<Line> lines = statement.lines().stream()
                .map(line -> new Line(
                        line.total().key().device(),
                        line.total().key().type(),
                        Exact.plain(line.total().energyMwh()),
                        line.amount().toPlainString(),
                        Exact.money(line.total().amountMicros())))
                .toList();
        if (listing.wantsCsv()) {
            return Response.ok(csv(due, lines), Csv.MEDIA_TYPE + ";charset=UTF-8")
                    .build();
        }
        Document document = new Document(
                issue.view().market().id(),
                participant,
                due.from(),
                due.until(),
                due.currency(),
                due.amount(),
                due.exactAmount(),
                due.complete(),
                issue.view().through(),
                lines);
        return Response.ok(document, MediaType.APPLICATION_JSON_TYPE).build();
    }

    private Issue issue(Selection selection, Slice slice, @Nullable String named) {
        View asked = views.open(selection, slice);
        Market market = asked.market();
        Instant settledUntil = asked.range().until();
        Range period = Range.of(slice);
        if (named != null && !named.isEmpty()) {
            if (!period.equals(Range.ALL)) {
                throw Problem.badRequest("period", "cannot be given together with 'from' or 'until'");
            }
            period = calendar(market, named);
        } else {
            Instant from = slice.from().equals(Times.EARLIEST) ? market.firstInterval() : slice.from();
            Instant until = slice.until().equals(Times.LATEST) ? settledUntil : slice.until();
            period = new Range(from, until.isBefore(from) ? from : until);
        }
        View view = asked.in(period);
        boolean complete = coverage.of(view).missing().isEmpty();
        return new Issue(
                view,
                period,
                complete,
                new Statements(market.currency(), totals.of(view.with(Filter.NONE), Totals.Group.DEVICE)));
    }

    private static Range calendar(Market market, String named) {
        try {
            if (named.matches("[1-8]\\d{3}")) {
                LocalDate first = LocalDate.of(Integer.parseInt(named), 1, 1);
                return new Range(market.startOf(first), market.startOf(first.plusYears(1)));
            } else if (named.matches("[1-8]\\d{3}-\\d\\d")) {
                return Period.MONTH.around(
                        market, market.startOf(YearMonth.parse(named).atDay(1)));
            } else if (named.matches("[1-8]\\d{3}-\\d\\d-\\d\\d")) {
                return Period.DAY.around(market, market.startOf(LocalDate.parse(named)));
            }
        } catch (DateTimeException e) {
            throw Problem.badRequest("period", "is not in the calendar");
        }
        throw Problem.badRequest("period", "must be a year, a month or a day, such as 2030, 2030-01 or 2030-01-31");
    }

    private static StreamingOutput csv(Due due, List<Line> lines) {
        Csv<Line> csv = new Csv<Line>()
                .column("participant", line -> due.participant())
                .column("from", line -> due.from())
                .column("until", line -> due.until())
                .column("currency", line -> due.currency())
                .column("device", Line::device)
                .column("type", Line::type)
                .column("energyMwh", Line::energyMwh)
                .column("amount", Line::amount)
                .column("exactAmount", Line::exactAmount);
        return stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            csv.writeHeader(out);
            for (Line line : lines) {
                csv.writeRow(out, line);
            }
            out.flush();
        };
    }
}

package org.ringback.feature.reports.api;

import static java.util.stream.Collectors.joining;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ringback.common.Spreadsheet;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Cause;
import org.ringback.core.service.figures.Selection;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.Window;
import org.ringback.core.service.whatif.Trial;
import org.ringback.http.Problem;
import org.ringback.http.Request;

/** A report's parameters. Each fault in one is a 400 that names it. */
final class ReportQuery {
    static final List<String> PERIOD = List.of("from", "to");
    static final List<String> SELECTION = List.of(
            "show",
            "target",
            "busyHour",
            "weekday",
            "hour",
            "line",
            "source",
            "taker",
            "outcome",
            "cause",
            "callback",
            "overSeconds",
            "upToSeconds");
    static final List<String> TRIAL = List.of(
            "extraTakers",
            "fromHour",
            "toHour",
            "weekday",
            "wrapUpSeconds",
            "callbackShare",
            "strategy",
            "ringSeconds",
            "seed");

    private static final Duration LONGEST = Duration.ofDays(3660);

    private enum Truth {
        TRUE,
        FALSE
    }

    private final Request request;
    private final Policy policy;

    ReportQuery(Request request, Policy policy) {
        this.request = request;
        this.policy = policy;
    }

    Policy policy() {
        return policy;
    }

    ReportSheets sheets() {
        return new ReportSheets(request.flag(Spreadsheet.READABLE), policy.timeZone());
    }

    /** @param usualDays how many days it covers without a {@code from}, ending with {@code to} or today */
    Window period(Instant now, int usualDays) {
        ZoneId zone = policy.timeZone();
        Instant until = bound("to", true)
                .orElseGet(
                        () -> Window.ofDay(LocalDate.ofInstant(now, zone), zone).until());
        LocalDate last = LocalDate.ofInstant(until.minusNanos(1), zone);
        Instant from = bound("from", false)
                .orElseGet(
                        () -> Window.ofDay(last.minusDays(usualDays - 1L), zone).from());
        if (request.parameter("to").isEmpty() && !from.isBefore(until)) {
            return new Window(from, from);
        }
        if (from.isAfter(until) || (from.equals(until) && isDate("to"))) {
            throw new Problem(
                    400, "The period ends before it starts. Check from and to.", "The period ends before it starts.");
        }
        if (Duration.between(from, until.isAfter(now) ? now : until).compareTo(LONGEST) > 0) {
            throw Problem.badRequest("A period may be at most ten years long.");
        }
        return new Window(from, until);
    }

    private boolean isDate(String name) {
        return request.parameter(name).filter(text -> !text.contains("T")).isPresent();
    }

    /** A date is the whole of that local day. A time with no offset is local too. */
    private Optional<Instant> bound(String name, boolean end) {
        return parsed(name, "a date such as 2026-03-01, or a time such as 2026-03-01T18:00", given -> {
            // A plus sign that was not escaped arrives as a space.
            String text = given.replace(' ', '+');
            if (!text.matches("(19[7-9]|[2-9]\\d\\d)\\d-.*")) {
                throw new IllegalArgumentException();
            }
            if (isDate(name)) {
                Window day = Window.ofDay(LocalDate.parse(text), policy.timeZone());
                return end ? day.until() : day.from();
            }
            Instant time = text.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDateTime.parse(text).atZone(policy.timeZone()).toInstant();
            return time.truncatedTo(ChronoUnit.MILLIS);
        });
    }

    Selection selection() {
        List<Reporting.Target> targets = policy.reports().inForce();
        return new Selection(
                choice("show", Selection.Show.class).orElse(Selection.Show.OFFERED),
                targets.get(whole("target", 0, targets.size() - 1).orElse(0)),
                choice("busyHour", Truth.class).equals(Optional.of(Truth.TRUE)),
                choice("weekday", DayOfWeek.class).orElse(null),
                whole("hour", 0, 23).orElse(null),
                choice("line", LineKind.class).orElse(null),
                choice("source", Source.class).orElse(null),
                request.parameter("taker").orElse(null),
                choice("outcome", Outcome.class).orElse(null),
                choice("cause", Cause.class).orElse(null),
                choice("callback", CallbackRow.End.class).orElse(null),
                seconds("overSeconds").map(Duration::toMillis).orElse(null),
                seconds("upToSeconds").map(Duration::toMillis).orElse(null));
    }

    Trial trial() {
        return new Trial(
                whole("extraTakers", -100, 100).orElse(0),
                whole("fromHour", 0, 24).orElse(0),
                whole("toHour", 0, 24).orElse(0),
                choice("weekday", DayOfWeek.class).orElse(null),
                seconds("wrapUpSeconds").orElse(null),
                number("callbackShare", "a fraction such as 0.5").orElse(null),
                choice("strategy", Reporting.Ringing.Strategy.class).orElse(null),
                seconds("ringSeconds").orElse(null),
                whole("seed", 0, Integer.MAX_VALUE).orElse(1));
    }

    <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        return parsed(
                name,
                "one of " + Stream.of(type.getEnumConstants()).map(Enum::name).collect(joining(", ")),
                text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
    }

    private Optional<Integer> whole(String name, int least, int most) {
        return parsed(
                name,
                "a whole number from " + least + " to " + most,
                text -> Optional.of(Integer.valueOf(text))
                        .filter(number -> number >= least && number <= most)
                        .orElseThrow(IllegalArgumentException::new));
    }

    private Optional<Duration> seconds(String name) {
        return number(name, "a number of seconds, 0 or more")
                .map(seconds -> Duration.ofMillis(Math.round(seconds * 1000)));
    }

    private Optional<Double> number(String name, String expected) {
        return parsed(
                name,
                expected,
                text -> Optional.of(text)
                        .filter(digits -> digits.matches("\\d{0,9}\\.?\\d{1,17}"))
                        .map(Double::valueOf)
                        .orElseThrow(IllegalArgumentException::new));
    }

    private <T> Optional<T> parsed(String name, String expected, Function<String, T> parse) {
        try {
            return request.parameter(name).map(parse);
        } catch (IllegalArgumentException | DateTimeException malformed) {
            throw Problem.inParameter(name, "must be " + expected);
        }
    }
}

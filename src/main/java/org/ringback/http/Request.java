package org.ringback.http;

import static java.util.stream.Collectors.joining;

import io.vertx.ext.web.RoutingContext;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.turn.Command;
import org.ringback.engine.port.Archive;
import org.ringback.http.access.Actor;
import org.ringback.http.access.Seals;
import org.ringback.http.access.Visibility;

/** One request to a route, from someone who is allowed it. */
public final class Request {
    static final String ACTOR = "actor";

    private final RoutingContext context;
    private final List<String> fields;
    private final Visibility guard;
    private final Archive.@Nullable Range range;

    Request(RoutingContext context, List<String> fields, Visibility guard) {
        this(context, fields, guard, null);
    }

    private Request(RoutingContext context, List<String> fields, Visibility guard, Archive.@Nullable Range range) {
        this.guard = guard;
        this.range = range;
        this.context = context;
        this.fields = fields;
    }

    public RoutingContext context() {
        return context;
    }

    public Actor actor() {
        return context.get(ACTOR);
    }

    /** Who the record will say acted. */
    public String by() {
        return actor().name();
    }

    /** The {@code :id} in the route's path. */
    public String id() {
        return context.pathParam("id");
    }

    public Optional<String> parameter(String name) {
        return Paging.parameter(context, name);
    }

    /** Those of these parameters that it has, as the audit log keeps them. */
    public String given(List<String> names) {
        return names.stream()
                .flatMap(name -> parameter(name).map(value -> name + "=" + value).stream())
                .collect(joining(" "));
    }

    /** Has the audit log name what the answer tells, such as a file, in place of the path's id. */
    public <T> CompletableFuture<T> loggedAbout(Function<T, String> subject, CompletableFuture<T> answer) {
        return answer.thenApply(given -> {
            context.put(AuditTrail.SUBJECT, subject.apply(given));
            return given;
        });
    }

    public boolean flag(String name) {
        String given = parameter(name).orElse("false");
        if (!given.matches("true|false")) {
            throw Problem.inParameter(name, "must be true or false");
        }
        return given.equals("true");
    }

    public Optional<LocalDate> date(String name) {
        try {
            return parameter(name).map(LocalDate::parse);
        } catch (DateTimeException malformed) {
            throw Problem.inParameter(name, "must be a date such as 2026-03-01");
        }
    }

    public Optional<Instant> time(String name) {
        try {
            return parameter(name)
                    .map(text -> Instant.ofEpochMilli(Instant.parse(text).toEpochMilli()));
        } catch (DateTimeException | ArithmeticException malformed) {
            throw Problem.inParameter(name, "must be a time such as 2026-03-01T12:00:00Z");
        }
    }

    /** A phone number, or part of one, as the digits that are stored. */
    public Optional<String> phoneDigits(String name) {
        return parameter(name)
                .map(text -> PhoneNumber.parse(text)
                        .map(number -> number.digits().replace("+", ""))
                        .filter(digits -> digits.length() >= 3)
                        .orElseThrow(
                                () -> Problem.inParameter(name, "must have three digits or more, and no letters")));
    }

    public Archive.Range range() {
        return range == null ? Paging.range(context) : range;
    }

    /** The same request, for another part of its list. */
    Request forRange(Archive.Range other) {
        return new Request(context, fields, guard, other);
    }

    public Seals seals() {
        return guard.seals();
    }

    /** R4: false for a record or a view that belongs to a sealed one, unless the asker supervises. */
    public boolean maySee(Object item) {
        return !guard.restricts(actor()) || !guard.hidesView(item);
    }

    /** For a list inside an answer. {@link Route#lists} does this by itself. */
    public <T> List<T> visible(List<T> items) {
        return items.stream().filter(this::maySee).toList();
    }

    /** With a {@code revision} in the body, the command is refused if someone else has acted since that one. */
    public Command asSeen(Command command) {
        return body().optionalCount("revision")
                .<Command>map(seen -> new Command.AsSeen(seen, command))
                .orElse(command);
    }

    /** The {@code from} date's first moment, or the start of time. */
    public Instant since(ZoneId zone) {
        return date("from").map(day -> day.atStartOfDay(zone).toInstant()).orElse(Instant.EPOCH);
    }

    public Body body() {
        return Body.of(context, fields.toArray(String[]::new));
    }
}

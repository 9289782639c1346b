package org.ringback.edge.web;

import io.vertx.core.Future;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.RecordReport;
import org.ringback.core.callback.AnsweredBy;
import org.ringback.core.callback.Hold;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Command;
import org.ringback.core.centre.Refusal;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Overrides;
import org.ringback.core.incident.Response;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Archive;
import org.ringback.engine.Engine;

/** The routes under {@code /api/v1}. {@code docs/api.md} describes each. */
final class Api {
    static final String ACTOR = "actor";
    private static final Duration ACKNOWLEDGE_WITHIN = Duration.ofSeconds(10);

    /** It takes a minute and a half to send. */
    private static final int LONGEST_TTY_TEXT = 500;

    private final Router router;
    private final Engine engine;
    private final Archive archive;
    private final ZoneId zone;

    Api(Router router, Engine engine, Archive archive, ZoneId zone) {
        this.router = router;
        this.engine = engine;
        this.archive = archive;
        this.zone = zone;
    }

    void mount() {
        get(
                "/board",
                context -> engine.read(Centre::records).thenCombineAsync(engine.read(Centre::policy), BoardView::of));
        mountCalls();
        mountIncidents();
        mountCallbacks();
        mountRecordReports();
    }

    private void mountRecordReports() {
        onCall("record-report", context -> {
            Body body = Body.of(context, "problem", "correction");
            return new Command.ReportRecord(
                    by(context),
                    callId(context),
                    body.choice("problem", RecordReport.Problem.class),
                    body.optionalText("correction").orElse(null));
        });
        get(
                "/record-reports",
                context -> archive.reportedCalls(since(context), Paging.range(context))
                        .thenApply(page -> Paging.listing(page, ReportView::of)));
        router.get("/record-reports.csv")
                .handler(context -> send(
                        context,
                        200,
                        "text/csv; charset=utf-8",
                        archive.reportedCalls(since(context), new Archive.Range(Integer.MAX_VALUE - 1, null)),
                        page -> ReportView.csv(page.items())));
    }

    private Instant since(RoutingContext context) {
        try {
            return Paging.parameter(context, "from")
                    .map(day -> LocalDate.parse(day).atStartOfDay(zone).toInstant())
                    .orElse(Instant.EPOCH);
        } catch (DateTimeException malformed) {
            throw Problem.badRequest("from must be a date such as 2026-03-01.");
        }
    }

    private void mountCalls() {
        get(
                "/calls",
                context -> archive.calls(number(context), Paging.range(context))
                        .thenApply(page -> Paging.listing(page, call -> CallView.of(call, zone))));
        get(
                "/calls/:id",
                context -> archive.caseOf(callId(context))
                        .thenApply(found -> CallView.of(only(found.calls(), Call::id, "call", callId(context)), zone)));
        onCall(
                "outcome",
                context -> new Command.SetOutcome(
                        by(context),
                        callId(context),
                        Body.of(context, "outcome").choice("outcome", Outcome.class)));
        onCall(
                "marks",
                context -> new Command.MarkCall(
                        by(context), callId(context), Body.of(context, "mark").choice("mark", Mark.class)));
        onCall("rebid", context -> new Command.Rebid(by(context), callId(context)));
        onCall(
                "tty",
                context -> new Command.Type(
                        by(context), callId(context), Body.of(context, "text").text("text", LONGEST_TTY_TEXT)));
        onCall("tty-query", context -> new Command.SendTtyQuery(by(context), callId(context)));
        onCall(
                "tty-query/decline",
                context -> new Command.DeclineTtyQuery(by(context), callId(context), reason(context)));
        onCall("release-reason", context -> new Command.ExplainRelease(by(context), callId(context), reason(context)));
    }

    private void mountIncidents() {
        get(
                "/incidents",
                context -> archive.incidents(Paging.range(context))
                        .thenApply(page -> Paging.listing(page, IncidentView::of)));
        get(
                "/incidents/:id",
                context -> archive.caseOf(incidentId(context))
                        .thenApply(found -> IncidentView.of(
                                only(found.incidents(), Incident::id, "incident", incidentId(context)))));
        router.post("/incidents").handler(this::openIncident);
        onIncident("close", context -> new Command.Close(by(context), incidentId(context), reason(context)));
        onIncident(
                "supplements",
                context -> new Command.AddSupplement(
                        by(context),
                        incidentId(context),
                        Body.of(context, "text").text("text")));
        onIncident("on-scene", context -> new Command.MarkOnScene(by(context), incidentId(context)));
        onIncident(
                "amend",
                context -> new Command.Amend(
                        by(context),
                        incidentId(context),
                        overrides(Body.of(context, "typeCode", "priority", "contact", "address", "callbackNumber"))));
    }

    private void mountCallbacks() {
        get(
                "/callbacks",
                context -> archive.callbacks(
                                Paging.parameter(context, "incidentId")
                                        .map(IncidentId::new)
                                        .orElse(null),
                                Paging.range(context))
                        .thenApply(page -> Paging.listing(page, CallbackView::of)));
        onCallback(
                "approve",
                context -> new Command.Approve(
                        by(context),
                        callbackId(context),
                        Body.of(context, "hold")
                                .optionalChoice("hold", Hold.class)
                                .orElse(null)));
        onCallback("decline", context -> new Command.Decline(by(context), callbackId(context), reason(context)));
        onCallback(
                "result",
                context -> new Command.SayWhoAnswered(
                        by(context),
                        callbackId(context),
                        Body.of(context, "answeredBy").choice("answeredBy", AnsweredBy.class)));
    }

    private void openIncident(RoutingContext context) {
        Body body = Body.of(context, "typeCode", "text", "address", "callbackNumber", "priority", "contact", "callId");
        Overrides given = overrides(body);
        if (given.typeCode() == null) {
            throw Problem.badRequest("\"typeCode\" is required.");
        }
        IncidentId id = new IncidentId("inc-" + UUID.randomUUID());
        Command open = new Command.OpenIncident(
                by(context),
                id,
                body.text("text"),
                given,
                body.optionalText("callId").map(CallId::new).orElse(null));
        context.response().putHeader("Location", "/api/v1/incidents/" + id);
        reply(
                context,
                201,
                execute(open, centre -> IncidentView.of(centre.incident(id).orElseThrow())));
    }

    private static Overrides overrides(Body body) {
        return new Overrides(
                body.optional(
                                "typeCode",
                                Policy.TYPE_CODE,
                                text -> Optional.of(text.toUpperCase(Locale.ROOT))
                                        .filter(Policy::isTypeCode))
                        .orElse(null),
                body.optional(
                                "priority",
                                Policy.PRIORITY,
                                text -> Optional.of(text)
                                        .filter(digit -> digit.matches("\\d"))
                                        .map(Integer::valueOf))
                        .orElse(null),
                body.optionalChoice("contact", Response.Contact.class).orElse(null),
                body.optional(
                                "address",
                                "up to 400 characters",
                                text -> Optional.of(text).filter(line -> line.length() <= 400))
                        .orElse(null),
                body.optional(
                                "callbackNumber",
                                "a phone number with its area code, such as 719-555-0100",
                                text -> PhoneNumber.parse(text)
                                        .filter(number -> number.isNorthAmerican() || number.isInternational()))
                        .orElse(null));
    }

    private void onCall(String action, Function<RoutingContext, Command.OnCall> command) {
        post(
                "/calls/:id/" + action,
                command,
                (centre, done) -> CallView.of(centre.call(done.call()).orElseThrow(), zone));
    }

    private void onIncident(String action, Function<RoutingContext, Command.OnIncident> command) {
        post(
                "/incidents/:id/" + action,
                command,
                (centre, done) ->
                        IncidentView.of(centre.incident(done.incident()).orElseThrow()));
    }

    private void onCallback(String action, Function<RoutingContext, Command.OnCallback> command) {
        post(
                "/callbacks/:id/" + action,
                command,
                (centre, done) ->
                        CallbackView.of(centre.callback(done.callback()).orElseThrow()));
    }

    private <C extends Command> void post(
            String path, Function<RoutingContext, C> read, BiFunction<Centre, C, Object> view) {
        router.post(path).handler(context -> {
            C command = read.apply(context);
            reply(context, 200, execute(command, centre -> view.apply(centre, command)));
        });
    }

    private void get(String path, Function<RoutingContext, CompletableFuture<?>> answer) {
        router.get(path).handler(context -> reply(context, 200, answer.apply(context)));
    }

    private CompletableFuture<Object> execute(Command command, Function<Centre, Object> view) {
        return engine.execute(command, view).orTimeout(ACKNOWLEDGE_WITHIN.toSeconds(), TimeUnit.SECONDS);
    }

    private static void reply(RoutingContext context, int status, CompletableFuture<?> answer) {
        send(context, status, "application/json", answer, Json::write);
    }

    /** A long list is written out off the event loop, which also carries the screen pops. */
    private static <T> void send(
            RoutingContext context, int status, String type, CompletableFuture<T> answer, Function<T, String> writer) {
        Future.fromCompletionStage(answer, context.vertx().getOrCreateContext())
                .compose(view -> context.vertx().executeBlocking(() -> writer.apply(view), false))
                .onSuccess(text -> context.response()
                        .setStatusCode(status)
                        .putHeader("Content-Type", type)
                        .end(text))
                .onFailure(context::fail);
    }

    private static <T, I> T only(List<T> records, Function<T, I> idOf, String what, I id) {
        return records.stream()
                .filter(record -> idOf.apply(record).equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(what, id));
    }

    private static @Nullable PhoneNumber number(RoutingContext context) {
        return context.queryParam("number").stream()
                .findFirst()
                // A plus sign that was not escaped arrives as a space.
                .map(text -> text.matches(" \\d{11,}") ? "+" + text.strip() : text)
                .map(text ->
                        PhoneNumber.parse(text).orElseThrow(() -> Problem.badRequest("number must be a phone number.")))
                .orElse(null);
    }

    private static String reason(RoutingContext context) {
        return Body.of(context, "reason").text("reason");
    }

    private static String by(RoutingContext context) {
        return context.get(ACTOR);
    }

    private static CallId callId(RoutingContext context) {
        return new CallId(context.pathParam("id"));
    }

    private static IncidentId incidentId(RoutingContext context) {
        return new IncidentId(context.pathParam("id"));
    }

    private static CallbackId callbackId(RoutingContext context) {
        return new CallbackId(context.pathParam("id"));
    }
}

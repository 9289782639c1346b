package org.ringback.feature.incidents;

import org.ringback.core.incident.IncidentCommand;
import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.WATCH;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.policy.Policy;
import org.ringback.core.turn.Command;
import org.ringback.engine.Engine;
import org.ringback.http.Body;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;

/** H6 and H9: recoding an incident, and its arrests. */
public final class CaseRoutes {
    private CaseRoutes() {}

    /** An arrest whose report is still owed. */
    record OwedReport(IncidentId incidentId, int arrest, String name, Instant at, Instant dueAt, boolean late) {}

    public static void mount(Routes routes, Engine engine) {
        on(
                engine,
                routes.post(
                                "/incidents/:id/recode",
                                KEEP_INCIDENTS,
                                "Gives an incident its final code, open or closed.")
                        .body("typeCode", "reason", "note", "revision"),
                (request, body) -> new IncidentCommand.Recode(
                        request.by(),
                        id(request),
                        typeCode(body),
                        body.optionalChoice("reason", RecodeReason.class).orElse(null),
                        body.optionalText("note").orElse(null)));
        on(
                engine,
                routes.post(
                                "/incidents/:id/arrests",
                                KEEP_INCIDENTS,
                                "Records an arrest, which starts the pretrial clock.")
                        .body("name", "at"),
                (request, body) -> new IncidentCommand.RecordArrest(
                        request.by(),
                        id(request),
                        body.text("name", 200),
                        body.optional("at", "a time such as 2026-03-01T12:00:00Z", CaseRoutes::time)
                                .orElse(null)));
        on(
                engine,
                routes.post(
                                "/incidents/:id/pretrial-sent",
                                KEEP_INCIDENTS,
                                "Says that the pretrial service got a report by other means.")
                        .body("arrest", "how"),
                (request, body) -> new IncidentCommand.ConfirmPretrial(
                        request.by(),
                        id(request),
                        body.optional(
                                        "arrest",
                                        "the arrest's number",
                                        text -> Optional.of(text)
                                                .filter(it -> it.matches("\\d{1,4}"))
                                                .map(Integer::valueOf))
                                .orElse(1),
                        body.text("how", 500)));
        routes.get("/pretrial-reports", WATCH, "The reports that are owed, the soonest due first.")
                .lists(
                        OwedReport.class,
                        request -> engine.read(Centre::records)
                                .thenApply(records -> new Paging.Listing<>(owed(records), null)));
    }

    private static List<OwedReport> owed(Records records) {
        Instant now = Instant.now();
        return records.incidents().stream()
                .flatMap(incident -> incident.arrests().stream()
                        .filter(Arrest::isOwed)
                        .map(it -> new OwedReport(
                                incident.id(), it.number(), it.name(), it.at(), it.dueAt(), it.isLate(now))))
                .sorted(Comparator.comparing(OwedReport::dueAt))
                .toList();
    }

    private static void on(Engine engine, Route route, BiFunction<Request, Body, Command> command) {
        route.gives(IncidentView.class, request -> {
            IncidentId id = id(request);
            return engine.execute(
                    request.asSeen(command.apply(request, request.body())),
                    centre -> IncidentView.of(centre.incident(id).orElseThrow(), request.seals()));
        });
    }

    private static String typeCode(Body body) {
        return Optional.of(body.text("typeCode").toUpperCase(Locale.ROOT))
                .filter(Policy::isTypeCode)
                .orElseThrow(() -> Problem.badRequest("\"typeCode\" must be " + Policy.TYPE_CODE + "."));
    }

    private static Optional<Instant> time(String text) {
        try {
            return Optional.of(Instant.parse(text).truncatedTo(ChronoUnit.MILLIS))
                    .filter(at -> at.isAfter(Instant.EPOCH));
        } catch (DateTimeException malformed) {
            return Optional.empty();
        }
    }

    private static IncidentId id(Request request) {
        return new IncidentId(request.id());
    }
}

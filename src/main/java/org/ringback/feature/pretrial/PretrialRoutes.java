package org.ringback.feature.pretrial;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.WATCH;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Arrest;
import org.ringback.engine.Engine;
import org.ringback.feature.incidents.IncidentCommandRoute;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Routes;

/** H9: arrests, and the reports that they make owed. */
final class PretrialRoutes {
    private PretrialRoutes() {}

    /** An arrest whose report is still owed. */
    record OwedReport(
            IncidentId incidentId,
            String incidentNumber,
            int arrest,
            String name,
            Instant at,
            Instant dueAt,
            boolean late) {}

    static void mount(Routes routes, Engine engine) {
        IncidentCommandRoute.serve(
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
                        body.optional("at", "a time such as 2026-03-01T12:00:00Z", PretrialRoutes::time)
                                .orElse(null)));
        IncidentCommandRoute.serve(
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
                                incident.id(),
                                incident.number().toString(),
                                it.number(),
                                it.name(),
                                it.at(),
                                it.dueAt(),
                                it.isLate(now))))
                .sorted(Comparator.comparing(OwedReport::dueAt))
                .toList();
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

package org.ringback.feature.premises;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.turn.Effect;
import org.ringback.feature.history.HistoryLookup;
import org.ringback.feature.history.SoughtTerms;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.IndexTerms;

/**
 * G4: finds the notes and the hazardous incidents that bear on a call. It is part of each history check, so the gate
 * has seen every note that was written before it acts (R3). Most checks cost one query more.
 */
public final class PremiseLookup {
    private static final int MOST_NOTES = 10;
    private static final int MOST_INCIDENTS = 5;
    private static final int MOST_READ = 100;
    private static final int TERMS_AT_ONCE = 500;
    private static final String ANY = "ANY";

    private static final String LEADS = """
            SELECT n.id, n.created_ms, n.document FROM premise_terms t JOIN premise_notes n ON n.id = t.note_id
            WHERE t.term IN (<terms>) AND n.until_ms > :now
            UNION SELECT i.id, i.created_ms, NULL FROM incident_terms t JOIN incidents i ON i.id = t.incident_id
            WHERE t.term IN (<terms>) AND i.type_code IN (<types>) AND i.created_ms >= :since
            UNION SELECT record_id, last_ms, NULL FROM history_terms WHERE term IN (<hazards>) AND last_ms >= :since""";

    /** @param note null for an incident */
    private record Lead(String id, long atMillis, @Nullable String note) {}

    private PremiseLookup() {}

    /** The same answer, with its notices. */
    public static HistoryEvent.Checked addTo(
            HistoryEvent.Checked answer, Handle handle, Effect.CheckHistory request, CountyMap map) {
        List<Notice> notices = find(handle, request.query(), answer.found(), request.scope(), map);
        return new HistoryEvent.Checked(
                answer.call(),
                answer.check(),
                answer.found().with(notices),
                withHolds(answer.phone(), handle, request.scope(), map));
    }

    /** R1: a note that holds callbacks counts at the places of the phone's recent calls too. */
    private static PhoneRisk withHolds(PhoneRisk phone, Handle handle, HistoryScope scope, CountyMap map) {
        List<Ground> holds = Ground.ofNotes(find(handle, phone.places(), Found.NOTHING, scope, map))
                .map(ground -> ground.withOwn(false))
                .toList();
        return new PhoneRisk(Ground.union(phone.grounds(), holds), phone.places());
    }

    static List<Notice> find(Handle handle, HistoryQuery query, Found history, HistoryScope scope, CountyMap map) {
        // R4: a note would give away a past address that only a sealed record has.
        List<PastAddress> past =
                history.pastAddresses().stream().filter(it -> !it.sealed()).toList();
        Found context = new Found(List.of(), past, 0).on(map);
        List<Lead> leads =
                leads(handle, SoughtTerms.of(query, past, scope.meters(), map).terms(), scope);
        Stream<Notice> notes = leads.stream()
                .flatMap(lead -> Stream.ofNullable(lead.note))
                .map(document -> Documents.read(document, Note.class))
                .flatMap(note -> bearing(query, context, scope, note.keys()).stream()
                        .map(where -> new Notice(
                                note.id(),
                                note.kind(),
                                note.text(),
                                where,
                                note.at(),
                                note.by(),
                                note.until(),
                                note.holdsCallback())));
        List<IncidentId> ids = leads.stream()
                .filter(lead -> lead.note == null)
                .sorted(Comparator.comparingLong(Lead::atMillis).reversed())
                .limit(MOST_READ)
                .map(lead -> new IncidentId(lead.id))
                .toList();
        Stream<Notice> incidents = HistoryLookup.byId(handle, ids).stream()
                .filter(prior -> !scope.counts(prior))
                .flatMap(prior ->
                        bearing(
                                        query,
                                        context,
                                        scope,
                                        prior.blurred() ? prior.keys().withPositions(List.of()) : prior.keys())
                                .stream()
                                .map(where -> notice(prior, where)));
        return Stream.concat(
                        notes.sorted(Notice.GRAVEST_FIRST).limit(MOST_NOTES),
                        incidents.sorted(Notice.GRAVEST_FIRST).limit(MOST_INCIDENTS))
                .sorted(Notice.GRAVEST_FIRST)
                .toList();
    }

    private static Notice notice(PriorIncident prior, String where) {
        String type = Objects.requireNonNullElse(prior.description(), prior.typeCode());
        return new Notice(prior.id().value(), Notice.Kind.INCIDENT, type, where, prior.at(), null, null, false);
    }

    /** How a record with these keys bears on a query, as history's would (H1, H2). A block is too wide. */
    static Optional<String> bearing(HistoryQuery query, Found context, HistoryScope scope, HistoryQuery keys) {
        PriorIncident record = new PriorIncident(new IncidentId(ANY), ANY, scope.now(), keys);
        return Matching.of(
                        query,
                        new Found(List.of(record), context.pastAddresses(), 0).on(context.map()),
                        new HistoryScope(List.of(ANY), scope.since(), scope.now(), scope.meters()))
                .stream()
                .filter(Match::holds)
                .min(Comparator.comparing(Match::kind))
                .map(Notice::where);
    }

    private static List<Lead> leads(Handle handle, List<String> terms, HistoryScope scope) {
        return IntStream.iterate(0, from -> from < terms.size(), from -> from + TERMS_AT_ONCE)
                .mapToObj(from -> terms.subList(from, Math.min(terms.size(), from + TERMS_AT_ONCE)))
                .flatMap(some -> handle
                        .createQuery(LEADS)
                        .bindList("terms", some)
                        .bindList("hazards", IndexTerms.ofHazard(some))
                        .bindList("types", scope.hazardousTypes().isEmpty() ? List.of("") : scope.hazardousTypes())
                        .bind("now", scope.now().toEpochMilli())
                        .bind("since", scope.since().toEpochMilli())
                        .map((row, context) -> new Lead(row.getString(1), row.getLong(2), row.getString(3)))
                        .list()
                        .stream())
                .distinct()
                .toList();
    }
}

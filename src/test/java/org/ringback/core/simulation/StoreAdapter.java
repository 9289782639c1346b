package org.ringback.core.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Effect;

/** Stands for the journal and the archive, in memory. */
final class StoreAdapter {
    private final Map<CallId, Call> calls = new LinkedHashMap<>();
    private final Map<IncidentId, Incident> incidents = new LinkedHashMap<>();
    private final Map<CallbackId, Callback> callbacks = new LinkedHashMap<>();
    private final Map<IncidentId, PriorIncident> priors = new LinkedHashMap<>();
    private final Set<PhoneRisk.Entry> entries = new LinkedHashSet<>();
    private final Set<IncidentId> unindexed = new LinkedHashSet<>();
    private final Set<IncidentId> erased = new HashSet<>();

    void put(Records records) {
        for (Call call : records.calls()) {
            calls.put(call.id(), call);
            PhoneRisk.entryOf(call).ifPresent(entries::add);
        }
        records.callbacks().forEach(callback -> callbacks.put(callback.id(), callback));
        for (Incident incident : records.incidents()) {
            incidents.put(incident.id(), incident);
            unindexed.add(incident.id());
        }
    }

    void add(Script.Import step) {
        Place place = step.about().place();
        boolean fix = step.about().form() == Sighting.Form.FIX;
        HistoryQuery keys = HistoryQuery.NOTHING
                .and(
                        step.byNumber() ? new PhoneNumber(step.about().phone().number()) : null,
                        fix ? null : place.address())
                .at(fix ? List.of(new Point(place.latitude(), place.longitude())) : List.of());
        IncidentId id = new IncidentId(step.record());
        erased.remove(id);
        priors.put(
                id,
                new PriorIncident(id, PriorIncident.DOM, CentreAdapter.START.minus(Duration.ofDays(30)), keys)
                        .withKind(PriorIncident.Kind.IMPORTED));
    }

    /** Says whether there was such a record. */
    boolean erase(String record) {
        IncidentId id = new IncidentId(record);
        return (priors.containsKey(id) || incidents.containsKey(id)) && erased.add(id);
    }

    HistoryEvent.Checked check(Effect.CheckHistory request) {
        unindexed.forEach(id -> priors.put(id, incidents.get(id).asPrior()));
        unindexed.clear();
        HistoryScope scope = request.scope();
        List<Ground> grounds = new ArrayList<>();
        HistoryQuery places = HistoryQuery.NOTHING.withNumbers(request.phone().numbers());
        for (PhoneRisk.Entry entry : entries) {
            if (request.phone().covers(entry)) {
                grounds.addAll(entry.shown().grounds());
                places = places.and(entry.shown().places());
            }
        }
        grounds.removeIf(it -> it.kind().isRecord()
                && standing()
                        .filter(scope::counts)
                        .noneMatch(prior -> prior.id().value().equals(it.about())));
        places = places.without(request.query());
        PhoneRisk phone = new PhoneRisk(Ground.union(List.of(), grounds), places);
        return new HistoryEvent.Checked(
                request.call(),
                request.check(),
                find(request.query(), scope),
                phone.matching(find(places, scope), scope));
    }

    private Found find(HistoryQuery query, HistoryScope scope) {
        if (query.equals(HistoryQuery.NOTHING)) {
            return Found.NOTHING;
        }
        List<PastAddress> past = query.needsPastAddresses()
                ? PastAddress.latest(standing()
                        .filter(it -> !Collections.disjoint(it.keys().numbers(), query.numbers()))
                        .flatMap(it -> it.keys().addresses().stream().map(line -> new PastAddress(line, it.at()))))
                : List.of();
        // Like the real index, this leaves out the records that cannot match, which saves most of the time.
        Set<String> houses = new HashSet<>();
        Stream.concat(query.addresses().stream(), past.stream().map(PastAddress::address))
                .forEach(line -> houses.add(house(line)));
        List<PriorIncident> candidates = standing()
                .filter(scope::counts)
                .filter(it -> !Collections.disjoint(it.keys().numbers(), query.numbers())
                        || !Collections.disjoint(it.keys().positions(), query.positions())
                        || it.keys().addresses().stream().anyMatch(line -> houses.contains(house(line))))
                .toList();
        return new Found(candidates, past, 0);
    }

    private static String house(String address) {
        return address.substring(0, address.indexOf(' '));
    }

    private Stream<PriorIncident> standing() {
        return priors.values().stream().filter(it -> !erased.contains(it.id()));
    }

    Records caseOf(CallId id) {
        Call call = calls.get(id);
        if (call == null) {
            return Records.NONE;
        }
        List<Incident> own =
                Stream.ofNullable(call.incidentId()).map(incidents::get).toList();
        List<CallId> ids = own.isEmpty() ? List.of(id) : own.get(0).allCallIds();
        return new Records(
                ids.stream().map(calls::get).toList(),
                own,
                callbacks.values().stream()
                        .filter(it -> ids.contains(it.callId()))
                        .toList());
    }

    Optional<PhoneNumber> givenNumber(IncidentId id) {
        return Optional.ofNullable(incidents.get(id)).map(it -> it.overrides().callbackNumber());
    }

    List<Seen.Filing> filings() {
        return calls.values().stream()
                .filter(call -> !call.isTest())
                .map(call -> new Seen.Filing(
                        call.id().value(),
                        call.isLive(),
                        call.incidentId() == null ? "" : call.incidentId().value(),
                        incidents.values().stream()
                                .filter(it -> it.allCallIds().contains(call.id()))
                                .map(it -> it.id().value())
                                .toList(),
                        call.transcript().lines().stream()
                                .filter(line -> line.from() == Tty.Party.CALLER && line.carrier() != Carrier.TTY)
                                .flatMap(line -> Stream.of(line.text().split(" ")))
                                .toList()))
                .toList();
    }

    /** Those that the switch gave. Once a person has said who answered, the result is their word. */
    List<Seen.Result> results() {
        List<Seen.Result> results = new ArrayList<>();
        for (Callback callback : callbacks.values()) {
            Result result = callback.result();
            if (result != null && callback.answeredBy() == null) {
                Call call = calls.get(callback.callId());
                String words = result.finding(callback.number()).text();
                // G5: a call from a scene may have had another incident by then.
                boolean told = call.incidentId() == null
                        || callback.byHand()
                        || incidents.values().stream()
                                .filter(it -> it.id().equals(call.incidentId())
                                        || call.link().scene() != null)
                                .anyMatch(incident -> incident.text().contains(words)
                                        || incident.supplements().stream()
                                                .anyMatch(it -> it.text().contains(words)));
                results.add(new Seen.Result(callback.id().value(), Seen.Reply.valueOf(result.name()), told));
            }
        }
        return results;
    }
}

package org.ringback.feature.history;

import static org.ringback.http.access.Permission.READ_HISTORY;
import static org.ringback.http.access.Permission.SUPERVISE;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.feature.calls.CallLookup;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Seals;

/** Reading history. Nothing is read until the audit log has the read on disk. */
public final class HistoryRoutes {
    private final Engine engine;
    private final Archive archive;
    private final HistoryStore store;
    private final Audit audit;

    public HistoryRoutes(Engine engine, Archive archive, HistoryStore store, Audit audit) {
        this.engine = engine;
        this.archive = archive;
        this.store = store;
        this.audit = audit;
    }

    public void mount(Routes routes) {
        routes.get("/calls/:id/history", READ_HISTORY, "What a call's history check found.")
                .gives(
                        HistoryDetailView.class,
                        request -> logged(request, "history.call", request.id(), () -> ofCall(request)));
        routes.get("/history", READ_HISTORY, "Checks a number, an address or a position, as a call would be checked.")
                .query("number", "address", "latitude", "longitude")
                .gives(HistoryDetailView.class, this::check);
        routes.get("/history/search", READ_HISTORY, "Incidents of any type, and orders, that name a party.")
                .query("name")
                .lists(HistoryDetailView.RecordView.class, this::search);
    }

    /** A record that has since been erased or removed is left out. With no database, the call's own matches show. */
    private CompletableFuture<HistoryDetailView> ofCall(Request request) {
        return CallLookup.call(engine, archive, new CallId(request.id()))
                .thenCompose(call -> withPastAddressesMarked(call.history(), request.seals()))
                .thenCompose(history -> store.records(history.allMatches().stream()
                                .map(Match::incidentId)
                                .distinct()
                                .toList())
                        .handle((records, away) -> away != null
                                ? view(request, history, List.of())
                                : view(
                                        request,
                                        history.keeping(records.stream()
                                                .map(PriorIncident::id)
                                                .collect(Collectors.toSet())),
                                        records)));
    }

    /** R4: an address's record may have been sealed since the call was checked, and only the database can tell. */
    private CompletableFuture<History> withPastAddressesMarked(History history, Seals seals) {
        if (history.pastAddresses().isEmpty() || seals.all().isEmpty()) {
            return CompletableFuture.completedFuture(history);
        }
        return store.find(history.query(), HistoryScope.of(engine.policy(), Instant.now()))
                .handle((found, away) -> history.withPastAddresses(away == null ? found.pastAddresses() : List.of()));
    }

    private CompletableFuture<HistoryDetailView> check(Request request) {
        HistoryQuery query = query(request);
        HistoryScope scope = HistoryScope.of(engine.policy(), Instant.now());
        String subject = request.given(List.of("number", "address", "latitude", "longitude"));
        return logged(request, "history.check", subject, () -> store.find(query, scope))
                .thenApply(found -> view(
                        request, History.NOTHING_TO_CHECK.asking(query).answered(found, scope), found.candidates()));
    }

    private static HistoryQuery query(Request request) {
        Optional<PhoneNumber> number = request.parameter("number")
                .map(text -> PhoneNumber.parse(text)
                        .filter(it -> it.isNorthAmerican() || it.isInternational())
                        .orElseThrow(() -> Problem.inParameter(
                                "number", "must be a phone number with its area code, such as 719-555-0100")));
        HistoryQuery query = HistoryQuery.NOTHING.and(
                number.orElse(null), request.parameter("address").orElse(null));
        if (request.parameter("address").isPresent() && query.addresses().isEmpty()) {
            throw Problem.inParameter("address", "must name a house, a block or an intersection");
        }
        if (request.parameter("latitude").isPresent()
                || request.parameter("longitude").isPresent()) {
            query = query.at(List.of(Fix.of(degrees(request, "latitude"), degrees(request, "longitude"), null, null)
                    .map(Point::of)
                    .orElseThrow(() -> Problem.badRequest("latitude and longitude must both be given, in degrees."))));
        }
        if (query.equals(HistoryQuery.NOTHING)) {
            throw Problem.badRequest("Give a number, an address, or a latitude and a longitude.");
        }
        return query;
    }

    private static @Nullable Double degrees(Request request, String name) {
        return request.parameter(name)
                .filter(text -> text.matches("-?\\d{1,3}(\\.\\d+)?"))
                .map(Double::valueOf)
                .orElse(null);
    }

    private CompletableFuture<Paging.Listing<HistoryDetailView.RecordView>> search(Request request) {
        String name = request.parameter("name").orElse("");
        List<String> words = Party.words(name);
        if (words.isEmpty()) {
            throw Problem.inParameter("name", "must hold at least one whole word of the name");
        }
        Archive.Range range = request.range();
        long skip = Optional.ofNullable(range.after())
                .map(cursor -> Math.max(0, cursor.at().toEpochMilli()))
                .orElse(0L);
        return logged(request, "history.search", name, () -> store.named(words))
                .thenApply(request::visible)
                .thenApply(found -> new Paging.Listing<>(
                        found.stream()
                                .skip(skip)
                                .limit(range.limit())
                                .map(prior -> HistoryDetailView.RecordView.of(prior, Instant.now()))
                                .toList(),
                        found.size() > skip + range.limit() ? (skip + range.limit()) + "_on" : null));
    }

    private HistoryDetailView view(Request request, History history, List<PriorIncident> records) {
        return HistoryDetailView.of(
                Redaction.of(history, request.seals()),
                records,
                request.actor().may(SUPERVISE),
                engine.policy().timeZone(),
                Instant.now());
    }

    private <T> CompletableFuture<T> logged(
            Request request, String action, String subject, Supplier<CompletableFuture<T>> read) {
        return audit.record(request.by(), action, subject).thenCompose(saved -> read.get());
    }
}

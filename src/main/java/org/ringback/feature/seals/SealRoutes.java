package org.ringback.feature.seals;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.policy.Words;
import org.ringback.http.Body;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Seals;

/** R4: sealing and erasing records. */
final class SealRoutes {
    private static final String WHAT_ERASURE_DOES =
            "Erasing a record ends its protection for good: no later check finds it, so a caller at its number or address may be rung back with nobody's approval."
                    + " Callbacks that are already held stay held until a person decides. The record stays hidden, as a sealed one is.";

    private final SqlSeals store;
    private final Audit audit;
    private final Runnable onChange;
    private final Supplier<ZoneId> zone;

    /** @param records the date and place of each */
    record ErasableView(List<String> records) {}

    record SealView(IncidentId id, Instant at, String by, String reason, boolean erased) {
        static SealView of(SqlSeals.Seal seal, Seals seals) {
            return new SealView(seal.id(), seal.at(), seal.by(), seal.reason(), seals.isErased(seal.id()));
        }
    }

    /** @param onChange told when history has changed under the calls in hand */
    SealRoutes(SqlSeals store, Audit audit, Runnable onChange, Supplier<ZoneId> zone) {
        this.store = store;
        this.audit = audit;
        this.onChange = onChange;
        this.zone = zone;
    }

    void mount(Routes routes) {
        routes.get("/history/seals", Permission.SUPERVISE, "The sealed and the erased records.")
                .lists(
                        SealView.class,
                        request -> audit.record(request.by(), "history.seals", "")
                                .thenCompose(saved -> store.seals(request.range()))
                                .thenApply(page -> Paging.listing(page, seal -> SealView.of(seal, request.seals()))));
        routes.post(
                        "/history/seal",
                        Permission.SUPERVISE,
                        "Hides a record from all but supervisors. It still protects.")
                .body("id", "reason")
                .unlogged()
                .gives(SealView.class, this::seal);
        routes.post("/history/unseal", Permission.SUPERVISE, "Lifts a seal.")
                .body("id", "reason")
                .unlogged()
                .gives(SealView.class, this::unseal);
        routes.get("/history/erasable", Permission.SUPERVISE, "The records that an erasure of an id would take.")
                .query("id")
                .gives(ErasableView.class, request -> {
                    String id = request.parameter("id").orElseThrow(() -> Problem.inParameter("id", "is required"));
                    return erasable(request, new IncidentId(id)).thenApply(ErasableView::new);
                });
        routes.post("/history/erase", Permission.SUPERVISE, "Ends a record's protection for good, and hides it.")
                .body("id", "reason", "confirm", "count")
                .unlogged()
                .gives(SealView.class, this::erase);
    }

    private CompletableFuture<SealView> seal(Request request) {
        SqlSeals.Seal act = act(request);
        requireRoom(request.seals(), act.id());
        return finish(request, act, "history.seal", "record", store.seal(act));
    }

    private CompletableFuture<SealView> unseal(Request request) {
        SqlSeals.Seal act = act(request);
        if (request.seals().isErased(act.id())) {
            throw new Problem(409, "The record has been erased, which cannot be undone.");
        }
        return finish(request, act, "history.unseal", "sealed record", store.unseal(act.id()));
    }

    private CompletableFuture<SealView> erase(Request request) {
        SqlSeals.Seal act = act(request);
        boolean confirmed = request.body().flag("confirm");
        int count = request.body().optionalCount("count").orElse(1);
        requireRoom(request.seals(), act.id());
        CompletableFuture<Boolean> erased =
                confirmed ? store.erase(act, count) : CompletableFuture.completedFuture(false);
        return finish(
                request,
                act,
                "history.erase",
                "record",
                erased.thenCompose(done -> done ? erased : askToConfirm(request, act.id())));
    }

    /** Fails with what an erasure would do, or gives false if there is nothing to erase. */
    private CompletableFuture<Boolean> askToConfirm(Request request, IncidentId id) {
        return erasable(request, id).thenApply(records -> {
            if (records.isEmpty()) {
                return false;
            }
            throw new Problem(
                    409,
                    WHAT_ERASURE_DOES + " This erases " + Words.count(records.size(), "record") + " under " + id + ": "
                            + String.join("; ", records) + ". To go on, send this again with \"confirm\": true"
                            + " and \"count\": " + records.size() + ".",
                    "The records with this id have changed. Close this, and look at them again.");
        });
    }

    private CompletableFuture<List<String>> erasable(Request request, IncidentId id) {
        return audit.record(request.by(), "history.erasable", id.value())
                .thenCompose(saved -> store.erasable(id))
                .thenApply(records -> records.stream().map(this::dateAndPlace).toList());
    }

    private String dateAndPlace(PriorIncident record) {
        List<String> places = record.keys().addresses().isEmpty()
                ? record.keys().positions().stream()
                        .map(point -> point.latitude() + ", " + point.longitude())
                        .toList()
                : record.keys().addresses();
        return record.at().atZone(zone.get()).toLocalDate()
                + (places.isEmpty() ? ", with no place" : " at " + String.join(" and ", places));
    }

    private static SqlSeals.Seal act(Request request) {
        Body body = request.body();
        return new SqlSeals.Seal(
                new IncidentId(body.text("id", 190)), Instant.now(), request.by(), body.text("reason", 500));
    }

    private static void requireRoom(Seals seals, IncidentId id) {
        if (seals.all().size() >= SealIndex.MOST && !seals.covers(id)) {
            throw new Problem(409, "At most " + SealIndex.MOST + " records can be sealed or erased.");
        }
    }

    private CompletableFuture<SealView> finish(
            Request request, SqlSeals.Seal act, String action, String what, CompletableFuture<Boolean> change) {
        return change.thenCompose(known -> {
            if (!known) {
                throw Refusal.notFound(what, act.id());
            }
            onChange.run();
            return audit.record(act.by(), action, act.id() + ": " + act.reason())
                    .thenApply(saved -> SealView.of(act, request.seals()));
        });
    }
}

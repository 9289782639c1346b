package org.ringback.feature.seals;

import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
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

    record SealView(IncidentId id, Instant at, String by, String reason, boolean erased) {
        static SealView of(SqlSeals.Seal seal, Seals seals) {
            return new SealView(seal.id(), seal.at(), seal.by(), seal.reason(), seals.isErased(seal.id()));
        }
    }

    /** @param onChange told when history has changed under the calls in hand */
    SealRoutes(SqlSeals store, Audit audit, Runnable onChange) {
        this.store = store;
        this.audit = audit;
        this.onChange = onChange;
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
        routes.post("/history/erase", Permission.SUPERVISE, "Ends a record's protection for good, and hides it.")
                .body("id", "reason", "confirm")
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
        if (!request.body().flag("confirm")) {
            throw new Problem(409, WHAT_ERASURE_DOES + " To erase it, send this again with \"confirm\": true.");
        }
        requireRoom(request.seals(), act.id());
        return finish(request, act, "history.erase", "record", store.erase(act));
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

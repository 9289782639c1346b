package org.ringback.feature.calls;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.TtyTest;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.tty.TtyCommand;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** The supervisor's alerts, and the proof that TTY callers can reach the centre (T2). */
final class SupervisionRoutes {
    private final Routes routes;
    private final Engine engine;
    private final Archive archive;

    /** @param id the call's */
    record TtyTestView(
            CallId id,
            Instant at,
            String by,
            PositionId position,
            @Nullable String taker,
            boolean silent,
            TtyTest.Result result,
            List<Tty.Line> tty) {
        static TtyTestView of(Call call) {
            TtyTest test = Objects.requireNonNull(call.ttyTest());
            return new TtyTestView(
                    call.id(),
                    call.arrivedAt(),
                    test.by(),
                    test.position(),
                    call.taker(),
                    test.silent(),
                    test.result(call),
                    call.transcript().ttyLines());
        }
    }

    SupervisionRoutes(Routes routes, Engine engine, Archive archive) {
        this.routes = routes;
        this.engine = engine;
        this.archive = archive;
    }

    void mount() {
        Function<Call, CallView> asCall =
                call -> CallView.of(call, engine.policy().timeZone(), routes.seals());
        list("/alerts", "The calls that have an active alert.", Archive.Flag.ALERTING, CallView.class, asCall);
        list(
                "/never-queried",
                "The silent open lines that ended with no TTY query.",
                Archive.Flag.NEVER_QUERIED,
                CallView.class,
                asCall);
        list("/tty-tests", "The log of TTY test calls.", Archive.Flag.TTY_TEST, TtyTestView.class, TtyTestView::of);
        routes.post("/tty-tests", Permission.SUPERVISE, "Places a TTY test call to a position.")
                .body("position", "silent")
                .creating()
                .gives(TtyTestView.class, request -> {
                    CallId id = new CallId("tty-test-" + UUID.randomUUID());
                    return engine.execute(
                            new TtyCommand.PlaceTest(
                                    request.by(),
                                    id,
                                    new PositionId(request.body().text("position")),
                                    request.body().flag("silent")),
                            centre -> TtyTestView.of(centre.call(id).orElseThrow()));
                });
    }

    private <V> void list(String path, String summary, Archive.Flag flag, Class<V> type, Function<Call, V> view) {
        routes.get(path, Permission.SUPERVISE, summary)
                .query("from")
                .lists(
                        type,
                        request -> archive.calls(
                                        flag, request.since(engine.policy().timeZone()), request.range())
                                .thenApply(page -> Paging.listing(page, view)));
    }
}

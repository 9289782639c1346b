package org.ringback.app;

import java.time.Clock;
import org.ringback.edge.export.UploadDesk;
import org.ringback.edge.store.Store;
import org.ringback.edge.web.HistoryRoutes;
import org.ringback.edge.web.ImportRoutes;
import org.ringback.edge.web.WebServer;
import org.ringback.engine.Engine;
import org.ringback.engine.Teardown;

/** History's part of the server: its routes, and the work that goes on behind them. */
final class HistoryWiring {
    private HistoryWiring() {}

    static void start(Config config, Store store, Engine engine, WebServer web, Teardown teardown) {
        Runnable recheck = () -> {};
        new HistoryRoutes(engine, store.archive(), store.history(), store.audit(), recheck).mount(web.routes());
        ImportRoutes.mount(
                web.routes(),
                teardown.add(new UploadDesk(
                        config.data().resolve("uploads"),
                        store.batches(),
                        engine::policy,
                        Clock.systemUTC(),
                        recheck)));
    }
}

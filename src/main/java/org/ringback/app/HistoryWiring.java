package org.ringback.app;

import java.time.Clock;
import org.ringback.core.centre.Event;
import org.ringback.edge.export.UploadDesk;
import org.ringback.edge.mail.PretrialMailer;
import org.ringback.edge.store.Store;
import org.ringback.edge.web.CardRoutes;
import org.ringback.edge.web.CaseRoutes;
import org.ringback.edge.web.HistoryRoutes;
import org.ringback.edge.web.ImportRoutes;
import org.ringback.edge.web.ReviewRoutes;
import org.ringback.edge.web.Routes;
import org.ringback.edge.web.SealRoutes;
import org.ringback.engine.Engine;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.Inbox;
import org.ringback.engine.Teardown;
import org.ringback.engine.history.BatchWatch;
import org.ringback.engine.history.Seals;

/** Domestic-abuse history's part of the server: its routes, and the work that goes on behind them. */
record HistoryWiring(Config config, Store store, Engine engine, Teardown teardown) {

    HistoryWiring mount(Routes routes, Inbox inbox) {
        Runnable recheck = () -> inbox.accept(new Event.HistoryChanged());
        
        BatchWatch watch = teardown.add(new BatchWatch(store.batches()::progress, recheck).start());
        Seals seals = store.seals();
        seals.watch(() -> inbox.accept(new Event.Restricted(seals.all())));
        new HistoryRoutes(engine, store.archive(), store.history(), store.audit()).mount(routes);
        new SealRoutes(store.history(), store.audit(), recheck).mount(routes);
        ImportRoutes.mount(
                routes,
                teardown.add(new UploadDesk(
                        config.data().resolve("uploads"),
                        store.batches(),
                        engine::policy,
                        Clock.systemUTC(),
                        watch::poll)));
        CardRoutes.mount(routes, engine, store.archive());
        CaseRoutes.mount(routes, engine);
        new ReviewRoutes(engine, store.archive(), store.reviews(), store.audit()).mount(routes);
        return this;
    }

    void startMail(Feed feed, Health health) {
        if (config.pretrialMail().server() != null) {
            feed.onRecords(
                    teardown.add(new PretrialMailer(
                            config.pretrialMail(), engine, store.history(), store.audit(), health))::changed);
        }
    }
}

package org.ringback.app;

import org.ringback.core.history.HistoryEvent;
import java.time.Clock;
import org.ringback.common.Teardown;
import org.ringback.core.turn.Event;
import org.ringback.engine.Engine;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.Inbox;
import org.ringback.feature.cards.CardRoutes;
import org.ringback.feature.history.HistoryRoutes;
import org.ringback.feature.imports.BatchWatch;
import org.ringback.feature.imports.ImportRoutes;
import org.ringback.feature.imports.UploadQueue;
import org.ringback.feature.incidents.CaseRoutes;
import org.ringback.feature.pretrial.PretrialMailer;
import org.ringback.feature.reviews.ReviewRoutes;
import org.ringback.feature.seals.SealRoutes;
import org.ringback.feature.seals.Seals;
import org.ringback.http.Routes;
import org.ringback.storage.Store;

/** Domestic-abuse history's part of the server: its routes, and the work that goes on behind them. */
record HistoryWiring(Config config, Store store, Engine engine, Teardown teardown) {

    HistoryWiring mount(Routes routes, Inbox inbox) {
        Runnable recheck = () -> inbox.accept(new HistoryEvent.Changed());

        BatchWatch watch = teardown.add(new BatchWatch(store.batches()::progress, recheck).start());
        Seals seals = store.seals();
        seals.watch(() -> inbox.accept(new HistoryEvent.Restricted(seals.all())));
        new HistoryRoutes(engine, store.archive(), store.history(), store.audit()).mount(routes);
        new SealRoutes(store.history(), store.audit(), recheck).mount(routes);
        ImportRoutes.mount(
                routes,
                teardown.add(new UploadQueue(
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

package org.ringback.app;

import java.time.Clock;
import java.util.function.Supplier;
import org.ringback.common.Teardown;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.feature.metrics.Metrics;
import org.ringback.feature.reports.FloorRecorder;
import org.ringback.feature.reports.Reports;
import org.ringback.feature.reports.Today;
import org.ringback.feature.reports.Wallboard;
import org.ringback.feature.reports.api.ReportRoutes;
import org.ringback.http.WebServer;
import org.ringback.storage.Store;

/** Wires the wallboard, the reports and the metrics to the rest of the server. */
final class ReportsWiring {
    private ReportsWiring() {}

    static void mount(
            Store store, Feed feed, Supplier<Policy> policy, WebServer web, Health health, Teardown teardown) {
        Clock clock = Clock.systemUTC();
        Today live = new Today(store.recovered(), clock.instant());
        FloorRecorder recorder = teardown.add(new FloorRecorder(store.reports(), policy, clock));
        Reports reports = teardown.add(new Reports(store.reports(), recorder, clock));
        Wallboard wallboard = teardown.add(new Wallboard(live, store.reports(), reports, policy, clock));
        Metrics metrics = teardown.add(new Metrics(live, health, policy, clock));
        feed.onRecords(live::accept);
        feed.onFloor(live::accept);
        feed.onFloor(recorder::accept);
        new ReportRoutes(reports, wallboard, policy, clock).mount(web.routes());
        web.serveMetrics(metrics::scrape);
    }
}

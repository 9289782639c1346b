package org.ringback.feature.reports.api;

import java.time.Clock;
import java.util.function.Supplier;
import org.ringback.common.Teardown;
import org.ringback.core.policy.Policy;
import org.ringback.feature.Services;
import org.ringback.feature.reports.FloorRecorder;
import org.ringback.feature.reports.ReportArchive;
import org.ringback.feature.reports.Reports;
import org.ringback.feature.reports.Today;
import org.ringback.feature.reports.Wallboard;

/** Wires up the wallboard and the reports. */
public final class ReportsWiring {
    private ReportsWiring() {}

    /** Gives today's live figures, which the metrics share. */
    public static Today mount(Services services, ReportArchive archive, MonthlySettings monthly) {
        Clock clock = Clock.systemUTC();
        Supplier<Policy> policy = services.engine()::policy;
        Teardown teardown = services.teardown();
        Today live = new Today(services.store().recovered(), clock.instant());
        FloorRecorder recorder = teardown.add(new FloorRecorder(archive, policy, clock));
        Reports reports = teardown.add(new Reports(archive, recorder, clock));
        Wallboard wallboard = teardown.add(new Wallboard(live, archive, reports, policy, clock));
        services.feed().onRecords(live::accept);
        services.feed().onFloor(live::accept);
        services.feed().onFloor(recorder::accept);
        new ReportRoutes(reports, wallboard, policy, clock).mount(services.routes());
        MonthlyRoutes.mount(services, reports, monthly, clock);
        return live;
    }
}

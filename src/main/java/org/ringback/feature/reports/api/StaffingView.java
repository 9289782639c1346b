package org.ringback.feature.reports.api;

import java.time.Instant;
import org.ringback.core.service.figures.Staffing;
import org.ringback.feature.reports.Reports;

/** The week's staffing for the main target, with the period that it was learnt from. */
record StaffingView(
        Instant from, Instant to, String timeZone, double goal, double seconds, int invented, Staffing estimate) {

    static StaffingView of(Reports.Figures figures) {
        return new StaffingView(
                figures.period().from(),
                figures.period().until(),
                figures.zone().getId(),
                figures.policy().main().goal(),
                figures.policy().main().seconds(),
                figures.days().stream()
                        .mapToInt(day -> day.summary().invented())
                        .sum(),
                figures.staffing());
    }
}

package org.ringback.feature.reports.api;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whom the monthly report is emailed to, and when.
 *
 * @param to empty if no mail server is set
 * @param nextAt when the next report is due
 * @param problem why the one that is due has not gone
 */
record MonthlyMailView(
        List<String> to, @Nullable Instant nextAt, @Nullable String problem) {}

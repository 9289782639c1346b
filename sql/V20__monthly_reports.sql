-- The months whose report the schedule has dealt with, so that a restart or a takeover sends none again.
CREATE TABLE IF NOT EXISTS monthly_reports (
    -- Such as 2026-03.
    report_month VARCHAR(16) NOT NULL PRIMARY KEY,
    -- NULL for the month that had gone by when the schedule began.
    sent_ms      BIGINT
) ${table_options};

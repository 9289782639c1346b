-- What the reports read. The rows are narrow, so that no report has to open a call's whole record.

-- One row for each call that has been answered or has ended, test calls aside. It is written with the call.
CREATE TABLE IF NOT EXISTS report_calls (
    id           VARCHAR(190) NOT NULL PRIMARY KEY,
    arrived_ms   BIGINT       NOT NULL,
    line         VARCHAR(32)  NOT NULL,
    source       VARCHAR(16)  NOT NULL,
    -- Only to tell a redial by. No report shows it.
    phone_number VARCHAR(16),
    answered     BOOLEAN      NOT NULL,
    position_id  VARCHAR(190),
    wait_ms      BIGINT       NOT NULL,
    timed        BOOLEAN      NOT NULL,
    talk_ms      BIGINT,
    outcome      VARCHAR(32),
    invented     BOOLEAN      NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS report_calls_by_time ON report_calls (arrived_ms);

-- A callback counts on the day of its call, so arrived_ms is the call's.
CREATE TABLE IF NOT EXISTS report_callbacks (
    call_id    VARCHAR(190) NOT NULL,
    attempt    INT          NOT NULL,
    arrived_ms BIGINT       NOT NULL,
    priority   INT          NOT NULL,
    dialled_ms BIGINT,
    busy_ms    BIGINT,
    ended_up   VARCHAR(16)  NOT NULL,
    PRIMARY KEY (call_id, attempt)
) ${table_options};
CREATE INDEX IF NOT EXISTS report_callbacks_by_time ON report_callbacks (arrived_ms);

-- The times when the switch was in sight, with what each position did. Time in no row was not seen.
CREATE TABLE IF NOT EXISTS report_floor (
    from_ms  BIGINT       NOT NULL PRIMARY KEY,
    until_ms BIGINT       NOT NULL,
    document ${long_text} NOT NULL
) ${table_options};

-- Counts the writes to the three tables above, for each UTC day since 1970 that they touched.
CREATE TABLE IF NOT EXISTS report_revisions (
    utc_day  BIGINT NOT NULL PRIMARY KEY,
    revision BIGINT NOT NULL
) ${table_options};

-- Each local day's figures. The stamp names the settings and revisions that they came from, and a row whose stamp is
-- out of date is worked out again. So this table may be emptied at any time.
CREATE TABLE IF NOT EXISTS report_days (
    local_day BIGINT       NOT NULL PRIMARY KEY,
    stamp     VARCHAR(64)  NOT NULL,
    document  ${long_text} NOT NULL
) ${table_options};

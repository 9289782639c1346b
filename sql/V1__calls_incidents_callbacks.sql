-- One schema for H2 and MariaDB. The placeholders hold the two things that they spell differently.
-- Each row's whole record is the JSON in `document`; the other columns repeat what is searched on.
-- Times are milliseconds since 1970 UTC, so that no session's time zone can shift them.

CREATE TABLE IF NOT EXISTS calls (
    id              VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms      BIGINT       NOT NULL,
    ani             VARCHAR(16),
    callback_number VARCHAR(16),
    incident_id     VARCHAR(190),
    -- A test call counts in no report.
    is_test         BOOLEAN      NOT NULL,
    record_reported BOOLEAN      NOT NULL,
    alerting        BOOLEAN      NOT NULL DEFAULT FALSE,
    never_queried   BOOLEAN      NOT NULL DEFAULT FALSE,
    tty_test        BOOLEAN      NOT NULL DEFAULT FALSE,
    document        ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS calls_by_time ON calls (created_ms DESC, id DESC);
CREATE INDEX IF NOT EXISTS calls_by_ani ON calls (ani);
CREATE INDEX IF NOT EXISTS calls_by_callback_number ON calls (callback_number);
CREATE INDEX IF NOT EXISTS calls_by_incident ON calls (incident_id);
CREATE INDEX IF NOT EXISTS calls_by_record_reported ON calls (record_reported, created_ms);
CREATE INDEX IF NOT EXISTS calls_by_alerting ON calls (alerting, created_ms);
CREATE INDEX IF NOT EXISTS calls_by_never_queried ON calls (never_queried, created_ms);
CREATE INDEX IF NOT EXISTS calls_by_tty_test ON calls (tty_test, created_ms);

CREATE TABLE IF NOT EXISTS incidents (
    id              VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms      BIGINT       NOT NULL,
    type_code       VARCHAR(32)  NOT NULL,
    is_open         BOOLEAN      NOT NULL DEFAULT FALSE,
    document        ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS incidents_by_time ON incidents (created_ms DESC, id DESC);
CREATE INDEX IF NOT EXISTS incidents_by_open ON incidents (is_open, created_ms);

-- What a history check finds an incident by: "n" and a phone number, or "h" and a house number. This only gives the
-- candidates, which the rules then compare, so a term that an amendment has outdated does no harm.
CREATE TABLE IF NOT EXISTS incident_terms (
    term        VARCHAR(32)  NOT NULL,
    incident_id VARCHAR(190) NOT NULL,
    PRIMARY KEY (term, incident_id)
) ${table_options};

CREATE TABLE IF NOT EXISTS callbacks (
    id          VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms  BIGINT       NOT NULL,
    call_id     VARCHAR(190) NOT NULL,
    incident_id VARCHAR(190),
    document    ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS callbacks_by_time ON callbacks (created_ms DESC, id DESC);
CREATE INDEX IF NOT EXISTS callbacks_by_incident ON callbacks (incident_id);
CREATE INDEX IF NOT EXISTS callbacks_by_call ON callbacks (call_id);

-- What a search by address finds a call by, once it has ended. The terms are those of incident_terms.
CREATE TABLE IF NOT EXISTS call_terms (
    term    VARCHAR(32)  NOT NULL,
    call_id VARCHAR(190) NOT NULL,
    PRIMARY KEY (term, call_id)
) ${table_options};

-- SQLite runs a file of this folder in place of the one of the same name above, which says what the tables hold.
-- A narrow table is WITHOUT ROWID, or SQLite would keep its key in a second tree.
-- An index by time ascends, so that new rows fill its last page. It is read backwards.
-- Few calls have a flag, so only those are in its index.

CREATE TABLE calls (
    id              VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms      BIGINT       NOT NULL,
    ani             VARCHAR(16),
    callback_number VARCHAR(16),
    incident_id     VARCHAR(190),
    is_test         BOOLEAN      NOT NULL,
    record_reported BOOLEAN      NOT NULL,
    alerting        BOOLEAN      NOT NULL DEFAULT FALSE,
    never_queried   BOOLEAN      NOT NULL DEFAULT FALSE,
    tty_test        BOOLEAN      NOT NULL DEFAULT FALSE,
    document        TEXT         NOT NULL
);
CREATE INDEX calls_by_time ON calls (created_ms, id);
CREATE INDEX calls_by_ani ON calls (ani);
-- Earlier calls are counted from this index alone.
CREATE INDEX calls_by_callback_number ON calls (callback_number, created_ms, is_test);
CREATE INDEX calls_by_incident ON calls (incident_id);
CREATE INDEX calls_by_record_reported ON calls (record_reported, created_ms, id) WHERE record_reported = TRUE;
CREATE INDEX calls_by_alerting ON calls (alerting, created_ms, id) WHERE alerting = TRUE;
CREATE INDEX calls_by_never_queried ON calls (never_queried, created_ms, id) WHERE never_queried = TRUE;
CREATE INDEX calls_by_tty_test ON calls (tty_test, created_ms, id) WHERE tty_test = TRUE;

CREATE TABLE incidents (
    id              VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms      BIGINT       NOT NULL,
    type_code       VARCHAR(32)  NOT NULL,
    is_open         BOOLEAN      NOT NULL DEFAULT FALSE,
    document        TEXT         NOT NULL
);
CREATE INDEX incidents_by_time ON incidents (created_ms, id);
CREATE INDEX incidents_by_open ON incidents (is_open, created_ms, id);

CREATE TABLE incident_terms (
    term        VARCHAR(32)  NOT NULL,
    incident_id VARCHAR(190) NOT NULL,
    PRIMARY KEY (term, incident_id)
) WITHOUT ROWID;

CREATE TABLE callbacks (
    id          VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms  BIGINT       NOT NULL,
    call_id     VARCHAR(190) NOT NULL,
    incident_id VARCHAR(190),
    document    TEXT         NOT NULL
);
CREATE INDEX callbacks_by_time ON callbacks (created_ms, id);
CREATE INDEX callbacks_by_incident ON callbacks (incident_id);
CREATE INDEX callbacks_by_call ON callbacks (call_id);

CREATE TABLE call_terms (
    term    VARCHAR(32)  NOT NULL,
    call_id VARCHAR(190) NOT NULL,
    PRIMARY KEY (term, call_id)
) WITHOUT ROWID;

-- A narrow table is WITHOUT ROWID, or SQLite would keep its key in a second tree.

CREATE TABLE report_calls (
    id           VARCHAR(190) NOT NULL PRIMARY KEY,
    arrived_ms   BIGINT       NOT NULL,
    line         VARCHAR(32)  NOT NULL,
    source       VARCHAR(16)  NOT NULL,
    phone_number VARCHAR(16),
    answered     BOOLEAN      NOT NULL,
    position_id  VARCHAR(190),
    wait_ms      BIGINT       NOT NULL,
    timed        BOOLEAN      NOT NULL,
    talk_ms      BIGINT,
    outcome      VARCHAR(32),
    invented     BOOLEAN      NOT NULL
) WITHOUT ROWID;
CREATE INDEX report_calls_by_time ON report_calls (arrived_ms);

CREATE TABLE report_callbacks (
    call_id    VARCHAR(190) NOT NULL,
    attempt    INT          NOT NULL,
    arrived_ms BIGINT       NOT NULL,
    priority   INT          NOT NULL,
    dialled_ms BIGINT,
    busy_ms    BIGINT,
    ended_up   VARCHAR(16)  NOT NULL,
    PRIMARY KEY (call_id, attempt)
) WITHOUT ROWID;
CREATE INDEX report_callbacks_by_time ON report_callbacks (arrived_ms);

CREATE TABLE report_floor (
    from_ms  BIGINT       NOT NULL PRIMARY KEY,
    until_ms BIGINT       NOT NULL,
    document TEXT         NOT NULL
);

CREATE TABLE report_revisions (
    utc_day  BIGINT NOT NULL PRIMARY KEY,
    revision BIGINT NOT NULL
) WITHOUT ROWID;

CREATE TABLE report_days (
    local_day BIGINT       NOT NULL PRIMARY KEY,
    stamp     VARCHAR(64)  NOT NULL,
    document  TEXT         NOT NULL
);

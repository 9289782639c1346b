-- A narrow table is WITHOUT ROWID, or SQLite would keep its key in a second tree.

CREATE TABLE history_batches (
    id          INT          NOT NULL PRIMARY KEY,
    fingerprint VARCHAR(64)  NOT NULL,
    state       VARCHAR(16)  NOT NULL,
    done        INT          NOT NULL,
    document    TEXT         NOT NULL
);

CREATE TABLE history_rows (
    batch     INT          NOT NULL,
    ordinal   INT          NOT NULL,
    record_id VARCHAR(120) NOT NULL,
    last_ms   BIGINT       NOT NULL,
    document  TEXT         NOT NULL,
    PRIMARY KEY (batch, ordinal)
);
CREATE INDEX history_rows_by_record ON history_rows (record_id);
CREATE INDEX history_rows_by_age ON history_rows (last_ms);

CREATE TABLE history_terms (
    term      VARCHAR(32)  NOT NULL,
    last_ms   BIGINT       NOT NULL,
    batch     INT          NOT NULL,
    ordinal   INT          NOT NULL,
    record_id VARCHAR(120) NOT NULL,
    streets   VARCHAR(200) NOT NULL,
    PRIMARY KEY (term, last_ms, batch, ordinal)
) WITHOUT ROWID;
CREATE INDEX history_terms_by_row ON history_terms (batch, ordinal);

CREATE TABLE history_seals (
    record_id  VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    document   TEXT         NOT NULL
);

CREATE TABLE past_addresses (
    phone      VARCHAR(16)  NOT NULL,
    record_id  VARCHAR(190) NOT NULL,
    address    VARCHAR(400) NOT NULL,
    created_ms BIGINT       NOT NULL,
    PRIMARY KEY (phone, record_id, address)
) WITHOUT ROWID;
CREATE INDEX past_addresses_by_time ON past_addresses (created_ms);

CREATE INDEX incident_terms_by_incident ON incident_terms (incident_id);

CREATE TABLE call_reviews (
    id         VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    document   TEXT         NOT NULL
);
CREATE INDEX call_reviews_by_time ON call_reviews (created_ms DESC, id DESC);

-- Imported history, and what is kept about history. Ringback's own incidents stay in `incidents`.

-- One run of an import. The same file under the same mapping has the same fingerprint, and so is the same batch.
CREATE TABLE IF NOT EXISTS history_batches (
    id          INT          NOT NULL PRIMARY KEY,
    fingerprint VARCHAR(64)  NOT NULL,
    state       VARCHAR(16)  NOT NULL,
    -- How many of the file's rows have been dealt with.
    done        INT          NOT NULL,
    document    ${long_text} NOT NULL
) ${table_options};

-- One row of an export, never changed. A record is all the rows that have its id, merged when they are read.
-- last_ms is an incident's time, or an order's end.
CREATE TABLE IF NOT EXISTS history_rows (
    batch     INT          NOT NULL,
    ordinal   INT          NOT NULL,
    record_id VARCHAR(120) NOT NULL,
    last_ms   BIGINT       NOT NULL,
    document  ${long_text} NOT NULL,
    PRIMARY KEY (batch, ordinal)
) ${table_options};
CREATE INDEX IF NOT EXISTS history_rows_by_record ON history_rows (record_id);
CREATE INDEX IF NOT EXISTS history_rows_by_age ON history_rows (last_ms);

-- What a row is found by: see core.history.Terms.
CREATE TABLE IF NOT EXISTS history_terms (
    term      VARCHAR(32)  NOT NULL,
    last_ms   BIGINT       NOT NULL,
    batch     INT          NOT NULL,
    ordinal   INT          NOT NULL,
    record_id VARCHAR(120) NOT NULL,
    streets   VARCHAR(200) NOT NULL,
    PRIMARY KEY (term, last_ms, batch, ordinal)
) ${table_options};
CREATE INDEX IF NOT EXISTS history_terms_by_row ON history_terms (batch, ordinal);

-- A seal is kept by the record's id, so that it outlasts an undo and a later import.
CREATE TABLE IF NOT EXISTS history_seals (
    record_id  VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    document   ${long_text} NOT NULL
) ${table_options};

-- The addresses that numbers have had in Ringback's own calls and incidents.
CREATE TABLE IF NOT EXISTS past_addresses (
    phone      VARCHAR(16)  NOT NULL,
    record_id  VARCHAR(190) NOT NULL,
    address    VARCHAR(400) NOT NULL,
    created_ms BIGINT       NOT NULL,
    PRIMARY KEY (phone, record_id, address)
) ${table_options};
CREATE INDEX IF NOT EXISTS past_addresses_by_time ON past_addresses (created_ms);

-- For retention, which takes an old incident out of history by its terms.
CREATE INDEX IF NOT EXISTS incident_terms_by_incident ON incident_terms (incident_id);

-- H10. A supervisor's review of a call, under the call's id and time.
CREATE TABLE IF NOT EXISTS call_reviews (
    id         VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    document   ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS call_reviews_by_time ON call_reviews (created_ms DESC, id DESC);

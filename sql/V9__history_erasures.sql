-- R4. Who erased under an id. It is all that an erasure of one of Ringback's own incidents needs.
-- Each of these ids has a row in history_seals too, which is what hides its records.
CREATE TABLE IF NOT EXISTS history_erasures (
    record_id  VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    document   ${long_text} NOT NULL
) ${table_options};

-- Copies of the imported rows that were erased, since another agency's incident may come to have the same id.
-- They outlast an undo, so that a later import of the same incident stays erased.
CREATE TABLE IF NOT EXISTS history_erased_rows (
    record_id VARCHAR(120) NOT NULL,
    digest    VARCHAR(36)  NOT NULL,
    document  ${long_text} NOT NULL,
    PRIMARY KEY (record_id, digest)
) ${table_options};

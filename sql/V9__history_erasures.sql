-- R4. No check finds an erased record. Like a seal, an erasure is kept by the record's id, so that it outlasts an undo
-- and a later import. Each erased record has a row in history_seals too, which is what hides it.
CREATE TABLE IF NOT EXISTS history_erasures (
    record_id  VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    document   ${long_text} NOT NULL
) ${table_options};

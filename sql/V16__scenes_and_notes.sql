-- More forms of address can now be read, so the records of history are filed again. Each row says how far that has
-- come for one table, and goes when it is done.
CREATE TABLE IF NOT EXISTS history_refiling (
    source  VARCHAR(16)  NOT NULL PRIMARY KEY,
    reached VARCHAR(190) NOT NULL
) ${table_options};
INSERT IGNORE INTO history_refiling (source, reached) VALUES ('IMPORTED', ''), ('OWN', '');

-- G5. A call's and an incident's document can now hold a scene, which an older version would refuse.

-- G4. Notes on places and numbers. until_ms is when one stops counting, by its end date or because someone ended it.
CREATE TABLE IF NOT EXISTS premise_notes (
    id         VARCHAR(190) NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    until_ms   BIGINT       NOT NULL,
    document   ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS premise_notes_by_time ON premise_notes (created_ms DESC, id DESC);

-- What a note is found by: the same terms as history's.
CREATE TABLE IF NOT EXISTS premise_terms (
    term    VARCHAR(32)  NOT NULL,
    note_id VARCHAR(190) NOT NULL,
    PRIMARY KEY (term, note_id)
) ${table_options};
CREATE INDEX IF NOT EXISTS premise_terms_by_note ON premise_terms (note_id);

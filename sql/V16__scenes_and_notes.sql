-- More forms of address can now be read, so the records of history are filed again. Each row says how far that has
-- come for one table, and goes when it is done.
CREATE TABLE IF NOT EXISTS history_refiling (
    source  VARCHAR(16)  NOT NULL PRIMARY KEY,
    reached VARCHAR(190) NOT NULL
) ${table_options};
INSERT IGNORE INTO history_refiling (source, reached) VALUES ('IMPORTED', ''), ('OWN', '');

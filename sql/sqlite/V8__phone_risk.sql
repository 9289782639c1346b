-- SQLite has no LEFT, and its LIKE ignores case.

CREATE TABLE phone_risk (
    phone   VARCHAR(16)  NOT NULL,
    kind    VARCHAR(32)  NOT NULL,
    about   VARCHAR(400) NOT NULL,
    at_ms   BIGINT       NOT NULL,
    last_ms BIGINT       NOT NULL,
    PRIMARY KEY (phone, kind, about)
) WITHOUT ROWID;
CREATE INDEX phone_risk_by_age ON phone_risk (last_ms);

ALTER TABLE history_batches ADD COLUMN unplaced BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE history_batches SET unplaced = TRUE
WHERE INSTR(document, '"domestic":0,') = 0 AND INSTR(document, '"LATITUDE":["') = 0
    AND INSTR(document, '"POINT":["') = 0;
INSERT OR IGNORE INTO incident_terms (term, incident_id)
SELECT SUBSTR('u' || type_code, 1, 32), id
FROM (SELECT id, type_code, document FROM incidents ORDER BY created_ms DESC, id DESC LIMIT 10000) latest
WHERE INSTR(document, '"positions":[]') > 0 AND INSTR(document, '"address":"') > 0;

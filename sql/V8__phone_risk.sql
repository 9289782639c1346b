-- R1. What each phone's recent calls have shown: their grounds for risk, and their places. Kept for eight days.
CREATE TABLE IF NOT EXISTS phone_risk (
    phone   VARCHAR(16)  NOT NULL,
    -- A kind of ground, or ADDRESS or POSITION.
    kind    VARCHAR(32)  NOT NULL,
    about   VARCHAR(400) NOT NULL,
    -- When the ground arose.
    at_ms   BIGINT       NOT NULL,
    -- The time of the latest call that showed it.
    last_ms BIGINT       NOT NULL,
    PRIMARY KEY (phone, kind, about)
) ${table_options};
CREATE INDEX IF NOT EXISTS phone_risk_by_age ON phone_risk (last_ms);

-- R5. Which domestic records have an address and no position, so that no fix can be checked against them.
ALTER TABLE history_batches ADD COLUMN IF NOT EXISTS unplaced BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE history_batches SET unplaced = TRUE
WHERE document NOT LIKE '%"domestic":0,%' AND document NOT LIKE '%"LATITUDE":["%' AND document NOT LIKE '%"POINT":["%';
-- One such incident is enough to say so, and reading them all could outlast the connection's time limit.
INSERT IGNORE INTO incident_terms (term, incident_id)
SELECT LEFT(CONCAT('u', type_code), 32), id
FROM (SELECT id, type_code, document FROM incidents ORDER BY created_ms DESC, id DESC LIMIT 10000) latest
WHERE document LIKE '%"positions":[]%' AND document LIKE '%"address":"%';

-- How far each incident has got on its way to the CAD. No message is stored: one is made from the incident when its
-- turn comes, so any server on this database can send what is still owed.

CREATE TABLE IF NOT EXISTS cad_deliveries (
    incident_id VARCHAR(190) NOT NULL PRIMARY KEY,
    -- When the incident was opened.
    created_ms  BIGINT       NOT NULL,
    state       VARCHAR(16)  NOT NULL,
    -- When the oldest change that has no receipt was made. NULL once there is none.
    owed_ms     BIGINT,
    document    ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS cad_deliveries_by_time ON cad_deliveries (created_ms DESC, incident_id DESC);
CREATE INDEX IF NOT EXISTS cad_deliveries_by_owed ON cad_deliveries (owed_ms);

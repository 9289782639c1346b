-- Who read or did what. Rows are only ever added.
CREATE TABLE IF NOT EXISTS audit_log (
    id         VARCHAR(64)  NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    actor      VARCHAR(190) NOT NULL,
    action     VARCHAR(190) NOT NULL,
    subject    ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS audit_log_by_time ON audit_log (created_ms DESC, id DESC);

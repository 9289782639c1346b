-- An account's document can now hold a single sign-on subject or a TOTP key, and a session's a refresh token.

-- One link for each row of audit_log. The key on `number` keeps two servers from forking the chain.
CREATE TABLE IF NOT EXISTS audit_chain (
    number   BIGINT       NOT NULL PRIMARY KEY,
    entry_id VARCHAR(64)  NOT NULL,
    -- The entry was in the log before there was a chain.
    earlier  BOOLEAN      NOT NULL,
    -- What may be the id of its call or incident, for searching.
    about    VARCHAR(190) NOT NULL,
    hash     VARCHAR(64)  NOT NULL
) ${table_options};
CREATE UNIQUE INDEX IF NOT EXISTS audit_chain_by_entry ON audit_chain (entry_id);

-- Signed statements of a link's hash, each as the line that can be kept elsewhere.
CREATE TABLE IF NOT EXISTS audit_checkpoints (
    number BIGINT       NOT NULL PRIMARY KEY,
    line   ${long_text} NOT NULL
) ${table_options};

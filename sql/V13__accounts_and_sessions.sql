-- Each server keeps a copy of these four tables, and merges it with them. A row's revision is its table's when it was written.

-- Users and API tokens. A revoked token keeps its row, so that no older copy can bring it back.
CREATE TABLE IF NOT EXISTS accounts (
    id       VARCHAR(190) NOT NULL PRIMARY KEY,
    revision BIGINT       NOT NULL,
    document ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS accounts_by_revision ON accounts (revision);

-- Sign-ins, by the digest of the cookie.
CREATE TABLE IF NOT EXISTS sessions (
    id       VARCHAR(190) NOT NULL PRIMARY KEY,
    revision BIGINT       NOT NULL,
    document ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS sessions_by_revision ON sessions (revision);

-- Who sits at each position.
CREATE TABLE IF NOT EXISTS seats (
    id       VARCHAR(190) NOT NULL PRIMARY KEY,
    revision BIGINT       NOT NULL,
    document ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS seats_by_revision ON seats (revision);

-- Digests of the latest Idempotency-Key headers.
CREATE TABLE IF NOT EXISTS request_keys (
    id       VARCHAR(190) NOT NULL PRIMARY KEY,
    revision BIGINT       NOT NULL,
    document ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS request_keys_by_revision ON request_keys (revision);

-- Each write to one of those tables first raises its revision here, which makes the writers take turns.
-- A table has no row here until it has been filled from the file in which an earlier release kept it.
CREATE TABLE IF NOT EXISTS copied_tables (
    name     VARCHAR(64) NOT NULL PRIMARY KEY,
    revision BIGINT      NOT NULL
) ${table_options};

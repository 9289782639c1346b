-- Each policy that has been in force, with every setting and its defaults, so that a record can show it.
CREATE TABLE IF NOT EXISTS policies (
    -- The SHA-256 of the settings.
    digest   VARCHAR(64)  NOT NULL PRIMARY KEY,
    settings ${long_text} NOT NULL
) ${table_options};

-- One row for each start of a server and each change. A policy is in force until the next row.
CREATE TABLE IF NOT EXISTS policy_periods (
    since_ms BIGINT      NOT NULL PRIMARY KEY,
    digest   VARCHAR(64) NOT NULL
) ${table_options};

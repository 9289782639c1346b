-- What the standby of a pair needs in order to take over. A lone server leaves these tables empty.

-- The records that the active server's rules have in hand, by their table and id.
CREATE TABLE IF NOT EXISTS in_hand (
    kind VARCHAR(16)  NOT NULL,
    id   VARCHAR(190) NOT NULL,
    PRIMARY KEY (kind, id)
) ${table_options};

-- The small files of the active server's data folder, in base64.
CREATE TABLE IF NOT EXISTS mirrored_files (
    name    VARCHAR(190) NOT NULL PRIMARY KEY,
    content ${long_text} NOT NULL
) ${table_options};

-- SIP requests that came through the standby's front door, in base64, until the active server takes them.
CREATE TABLE IF NOT EXISTS relayed_invites (
    id         VARCHAR(64)  NOT NULL PRIMARY KEY,
    created_ms BIGINT       NOT NULL,
    -- The ticket's extension for a new call, or its key for a caller who has moved.
    ticket     VARCHAR(64)  NOT NULL,
    request    ${long_text} NOT NULL
) ${table_options};

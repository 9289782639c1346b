-- X1 to X4. A call's document can now hold its texts, which an older version would refuse.

-- What callers have attached to their texts. The call's transcript names each by its id.
CREATE TABLE IF NOT EXISTS text_pictures (
    id         VARCHAR(36)  NOT NULL PRIMARY KEY,
    call_id    VARCHAR(190) NOT NULL,
    created_ms BIGINT       NOT NULL,
    media_type VARCHAR(100) NOT NULL,
    -- In base64, since a backup holds only text and numbers.
    content    ${long_text} NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS text_pictures_by_time ON text_pictures (created_ms);

-- One row for each text conversation that has been taken or has ended. Voice calls are in report_calls.
CREATE TABLE IF NOT EXISTS report_texts (
    id         VARCHAR(190) NOT NULL PRIMARY KEY,
    arrived_ms BIGINT       NOT NULL,
    -- NULL if nobody took it.
    wait_ms    BIGINT,
    incomplete BOOLEAN      NOT NULL
) ${table_options};
CREATE INDEX IF NOT EXISTS report_texts_by_time ON report_texts (arrived_ms);

-- Which server of a pair is active. Only the active server migrates, so a pair runs this one statement before any other.
-- The row 'active' is the lease. The row 'standby' only shows that a standby is there.
CREATE TABLE IF NOT EXISTS lease (
    seat   VARCHAR(16) NOT NULL PRIMARY KEY,
    -- No value: nobody has it, and nobody need wait for it.
    holder VARCHAR(64),
    -- Goes up at each claim. A write that names an earlier term is refused.
    term   BIGINT      NOT NULL,
    -- Goes up while the holder lives. It is a count, so the servers' clocks need not agree.
    beat   BIGINT      NOT NULL
) ${table_options}

-- The county's map. Calls and incidents can now hold their surroundings, and an ALI record its agencies.

-- One import. The map in force is the latest whose state is IN_FORCE, so a swap is one write.
CREATE TABLE IF NOT EXISTS county_maps (
    id       INT          NOT NULL PRIMARY KEY,
    state    VARCHAR(16)  NOT NULL,
    document ${long_text} NOT NULL
) ${table_options};

-- Some thousands of one layer's features, as JSON, gzipped and in base 64. A server reads them all into memory.
CREATE TABLE IF NOT EXISTS county_map_parts (
    map_id  INT          NOT NULL,
    layer   VARCHAR(16)  NOT NULL,
    ordinal INT          NOT NULL,
    content ${long_text} NOT NULL,
    PRIMARY KEY (map_id, layer, ordinal)
) ${table_options};

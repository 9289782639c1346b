package org.ringback.storage.sql;

import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.ringback.core.model.Records;

/** The tables that features derive from calls, incidents and callbacks, such as the history index. */
public interface FeatureTables {
    /** Runs in the transaction that writes the records. It must be safe to repeat. */
    void write(Handle transaction, Records records);

    /** Runs after the migrations, to make the rows that an earlier release did not keep. */
    void backfill(Jdbi jdbi);
}

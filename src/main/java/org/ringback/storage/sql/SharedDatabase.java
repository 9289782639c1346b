package org.ringback.storage.sql;

import java.nio.file.Path;
import org.ringback.feature.imports.Batches;
import org.ringback.feature.imports.SqlBatches;

/** MariaDB, for a command that works beside a running server and so must leave its data folder alone. */
public final class SharedDatabase implements AutoCloseable {
    private final Database database;

    public SharedDatabase(Path folder, DatabaseSettings settings) {
        database = new Database(folder, settings);
    }

    public Batches batches() {
        return new SqlBatches(database, database::prepare);
    }

    @Override
    public void close() {
        database.close();
    }
}

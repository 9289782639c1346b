package org.ringback.app.command.imports;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import org.ringback.app.Config;
import org.ringback.app.Storage;
import org.ringback.common.FolderLock;
import org.ringback.engine.Health;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.imports.Batches;
import org.ringback.feature.imports.ImportFile;
import org.ringback.feature.imports.SqlBatches;
import org.ringback.feature.imports.Survey;
import org.ringback.storage.sql.Database;

/** Where the import commands put history: the database itself, or the running server that has it open. */
interface ImportTarget extends AutoCloseable {

    /** R4: the survey, with what the import would replace. It comes before {@link #load}. */
    Survey compare(Path file, ImportFile.Plan plan, IntConsumer progress);

    Batch load(Path file, ImportFile.Plan plan, IntConsumer progress);

    List<Batch> batches();

    Batch undo(int batch);

    @Override
    void close();

    static ImportTarget of(Config config) {
        if (config.database().url() != null) {
            // A server may be running, so its data folder is left alone.
            Database database = new Database(config.data(), config.database());
            return new Direct(new SqlBatches(database, () -> database.prepare(Storage.TABLES)), database::close);
        }
        if (FolderLock.isHeld(config.data())) {
            return new ServerImport(config.api());
        }
        Storage store = Storage.open(config.data(), config.database(), new Health());
        return new Direct(store.batches(), store::close);
    }

    /** Straight into SQL. */
    record Direct(Batches store, Runnable onClose) implements ImportTarget {
        @Override
        public Survey compare(Path file, ImportFile.Plan plan, IntConsumer progress) {
            return plan.against(store, progress);
        }

        @Override
        public Batch load(Path file, ImportFile.Plan plan, IntConsumer progress) {
            return plan.load(store, file.getFileName().toString(), System.getProperty("user.name"), progress);
        }

        @Override
        public List<Batch> batches() {
            return store.all();
        }

        @Override
        public Batch undo(int batch) {
            return store.undo(batch);
        }

        @Override
        public void close() {
            onClose.run();
        }
    }
}

package org.ringback.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.turn.Effect;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.port.Archive;
import org.ringback.feature.audit.AuditLog;
import org.ringback.feature.audit.SqlAudit;
import org.ringback.feature.gis.LoadedMap;
import org.ringback.feature.gis.MapStore;
import org.ringback.feature.history.ErasedRows;
import org.ringback.feature.history.HistoryCheck;
import org.ringback.feature.history.HistoryIndex;
import org.ringback.feature.history.HistoryLookup;
import org.ringback.feature.history.HistoryPlaces;
import org.ringback.feature.history.HistoryStore;
import org.ringback.feature.history.SqlHistory;
import org.ringback.feature.identity.Identities;
import org.ringback.feature.identity.RequestKeys;
import org.ringback.feature.imports.Batches;
import org.ringback.feature.imports.SqlBatches;
import org.ringback.feature.positions.Seating;
import org.ringback.feature.premises.NoteLoader;
import org.ringback.feature.premises.PremiseLookup;
import org.ringback.feature.reports.ReportArchive;
import org.ringback.feature.reports.ReportRows;
import org.ringback.feature.reports.SqlReports;
import org.ringback.feature.reviews.Reviews;
import org.ringback.feature.reviews.SqlReviews;
import org.ringback.feature.seals.SealCopy;
import org.ringback.feature.seals.SealIndex;
import org.ringback.feature.seals.SqlSeals;
import org.ringback.storage.Store;
import org.ringback.storage.cluster.Term;
import org.ringback.storage.copy.RowType;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.FeatureTables;

/** The store, with each feature's SQL on top of it. */
public final class Storage implements AutoCloseable {
    /** Every path that writes records or migrates a database is given these. */
    public static final FeatureTables TABLES = new FeatureTables() {
        @Override
        public void write(Handle transaction, Records records) {
            HistoryIndex.write(transaction, records);
            ReportRows.write(transaction, records);
        }

        @Override
        public void backfill(Jdbi jdbi) {
            HistoryIndex.backfill(jdbi);
        }
    };

    /** The tables of which a server keeps a copy. */
    public static final List<RowType<?>> COPIED = Stream.concat(
                    Identities.TABLES.stream(), Stream.of(Seating.TABLE, RequestKeys.TABLE))
            .toList();

    private final LoadedMap map = new LoadedMap();
    private final HistoryPlaces places = new HistoryPlaces(map::inForce);
    private final SealCopy seals;
    private final Store store;
    private final SqlAudit audit;
    private final SqlReports reports;

    public static Storage open(Path folder, DatabaseSettings settings, Health health) {
        return open(folder, settings, health, null);
    }

    /**
     * @param term null for a lone server
     * @throws Failure if the folder cannot be used
     */
    public static Storage open(Path folder, DatabaseSettings settings, Health health, @Nullable Term term) {
        return new Storage(folder, settings, health, term);
    }

    private Storage(Path folder, DatabaseSettings settings, Health health, @Nullable Term term) {
        seals = new SealCopy(folder.toAbsolutePath());
        // R4: reads wait for the SQL writer, so none is answered before the seals are known.
        store = Store.open(
                folder, settings, health, term, new Store.Hooks(tables(), this::check, seals::refreshIfStale));
        try {
            audit = new SqlAudit(
                    folder.toAbsolutePath().resolve(DataFolder.AUDIT_SPOOL), store.database(), store::caughtUp, health);
        } catch (IOException | UncheckedIOException fault) {
            store.close();
            throw new Failure("Cannot use the data folder " + folder, fault);
        }
        reports = new SqlReports(store.database(), store::caughtUp, store::probeDatabase);
    }

    /** R5: a running server also keeps track of the incidents that its map cannot place. */
    private FeatureTables tables() {
        return new FeatureTables() {
            @Override
            public void write(Handle transaction, Records records) {
                TABLES.write(transaction, records);
                places.saw(records.incidents());
            }

            @Override
            public void backfill(Jdbi jdbi) {
                TABLES.backfill(jdbi);
            }
        };
    }

    public LoadedMap map() {
        return map;
    }

    public HistoryPlaces places() {
        return places;
    }

    /** @param serving whether a server is running on this store */
    public MapStore maps(boolean serving) {
        return new MapStore(store.database(), () -> store.caughtUp().join(), serving);
    }

    private HistoryEvent.Checked check(Handle handle, Effect.CheckHistory request) {
        return PremiseLookup.addTo(
                HistoryCheck.answer(handle, request, places),
                handle,
                request,
                map.inForce(handle).orElse(CountyMap.NONE));
    }

    public Store journal() {
        return store;
    }

    public Archive archive() {
        return store.archive();
    }

    public AuditLog audit() {
        return audit;
    }

    public HistoryStore history() {
        return new SqlHistory(store.archive(), places);
    }

    public SealIndex seals() {
        return seals.seals;
    }

    public SqlSeals sealStore() {
        return new SqlSeals(store, seals, HistoryLookup::underId, ErasedRows::add);
    }

    public Reviews reviews() {
        return new SqlReviews(store.archive());
    }

    /** Each step of an import waits for the calls' own writes before it. */
    public Batches batches() {
        return new SqlBatches(store.database(), () -> store.caughtUp().join(), map::inForce);
    }

    public NoteLoader notes() {
        return new NoteLoader(store.database(), () -> store.caughtUp().join());
    }

    public ReportArchive reports() {
        return reports;
    }

    @Override
    public void close() {
        audit.close();
        try (reports) {
            store.close();
        }
    }
}

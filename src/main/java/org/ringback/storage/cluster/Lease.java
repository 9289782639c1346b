package org.ringback.storage.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.ringback.common.Teardown;
import org.ringback.engine.Health;
import org.ringback.engine.Threads;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.FeatureTables;
import org.ringback.storage.sql.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One server's bid to be the active one of its pair. One thread drives it. */
public final class Lease implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);

    private final Teardown teardown = new Teardown();
    private final PairSettings settings;
    private final String name;
    private final Database database;
    private final Handover handover;
    private final InviteRelay relay;
    private final Runnable migrate;
    private final FeatureFiles files;

    private final Health.Part part;
    private boolean tableMade;
    private long nextSignOfLife = System.nanoTime();

    /** Writes the features' own files from the database, when this server takes over. */
    public interface FeatureFiles {
        void receive(Path folder, Jdbi jdbi) throws IOException;
    }

    /** @throws Failure if the folder cannot be used */
    public Lease(
            PairSettings settings,
            Path folder,
            SharedFiles shared,
            DatabaseSettings sql,
            FeatureTables tables,
            FeatureFiles files,
            Health health) {
        this.settings = settings;
        this.files = files;
        this.name = requireNonNull(settings.name());

        handover = teardown.add(Handover.open(folder, shared, sql));
        database = teardown.add(Database.forLease(folder, sql, settings.lease()));
        migrate = () -> {
            // A migration can outlast the lease's own time-outs.
            try (Database ordinary = new Database(folder, sql)) {
                ordinary.prepare(tables);
            }
        };
        relay = teardown.add(new InviteRelay(database));
        part = health.part("lease");
    }

    /** The lease's connections, for small work that goes on whichever server is active. */
    public Jdbi jdbi() {
        return database.jdbi();
    }

    /** Where a standby's front door leaves what it reads. */
    public InviteRelay relay() {
        return relay;
    }

    /**
     * The term that this folder's spool belongs to, unless another server has been active since. A database that does
     * not answer cannot say, and then the term goes on cut off.
     */
    public Optional<Term> resume() {
        OptionalLong mine = handover.term();
        if (mine.isEmpty()) {
            return Optional.empty();
        }
        Term term = term(mine.getAsLong());
        if (term.resume()) {
            return Optional.of(term);
        }
        term.close();
        return Optional.empty();
    }

    /** Stands by until the lease is free, and gets the folder ready to start from. Empty once the latch opens. */
    public Optional<Term> await(CountDownLatch stop) {
        handover.standDown();
        UnchangedTimer unchanged = new UnchangedTimer();
        Duration pause;
        do {
            try {
                Optional<Term> term = look(unchanged);
                if (term.isPresent()) {
                    return term;
                }
                Duration left = settings.lease().minus(unchanged.elapsed()).plusMillis(1);
                pause = left.isNegative() ? settings.look() : Collections.min(List.of(left, settings.look()));
            } catch (JdbiException | FlywayException | IOException | SQLException fault) {
                unchanged.startAgain();
                pause = settings.beat();
                part.down(name + " is standing by, and cannot take over: " + Database.reason(fault) + ".");
            }
        } while (!Threads.pause(stop, pause));
        return Optional.empty();
    }

    private Optional<Term> look(UnchangedTimer unchanged) throws IOException, SQLException {
        long asked = System.nanoTime();
        LeaseRow row;
        int format;
        try (Handle handle = database.jdbi().open()) {
            if (!tableMade) {
                LeaseRow.create(handle);
                tableMade = true;
            }
            if (asked - nextSignOfLife >= 0) {
                LeaseRow.standBy(handle, name);
                nextSignOfLife = asked + settings.beat().toNanos();
            }
            row = LeaseRow.active(handle);
            // Whatever delayed this server delayed the active one too, so it does not show that one has failed.
            if (System.nanoTime() - asked > settings.lease().toNanos() / 2) {
                unchanged.startAgain();
            }
            if (row.holder() != null && unchanged.of(row).compareTo(settings.lease()) < 0) {
                part.up(name + " is standing by for " + row.holder());
                return Optional.empty();
            }
            format = Schema.of(handle.getConnection());
            Schema.requireKnown(format, "The database");
            if (!row.claim(handle, name)) {
                return Optional.empty();
            }
        }
        return Optional.of(takeOver(row.term(), format));
    }

    private Term takeOver(long last, int format) throws IOException {
        LOG.info("{} is taking over", name);
        Term term = term(last + 1);
        term.begin();
        try {
            if (format < Schema.LATEST) {
                migrate.run();
            }
            // Nobody was active before the first term, so a lone server's folder is the one to go on from.
            if (last > 0) {
                handover.receive(database.jdbi(), files);
            }
            handover.noteTerm(last + 1);
            return term;
        } catch (IOException | RuntimeException fault) {
            term.close();
            throw fault;
        }
    }

    private Term term(long number) {
        return new Term(number, settings, database, handover, part);
    }

    @Override
    public void close() {
        teardown.close();
    }
}

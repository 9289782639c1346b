package org.ringback.storage.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.transaction.SerializableTransactionRunner;
import org.ringback.core.model.Records;
import org.ringback.engine.Failure;

/** The connection pool and the schema, on H2 or MariaDB. */
public final class Database implements AutoCloseable {
    static final int READERS = 4;
    private static final int REPORT_CONNECTIONS = 2;
    public static final String MARIADB_TABLES = "ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin";

    private final HikariDataSource pool;
    private final Jdbi jdbi;
    private final boolean embedded;
    private final H2Checkpoints checkpoints = new H2Checkpoints();
    private final H2Reopener reopener;
    private boolean lostWrites;
    private boolean migrated;
    private volatile boolean connectedAlone;

    public Database(Path folder, DatabaseSettings settings) {
        this(folder, settings, config -> {});
    }

    public static Database ofPair(Path folder, DatabaseSettings settings) {
        return new Database(folder, settings, Database::tuneForPair);
    }

    /** The lease's own connections, kept from long queries. They give up on a dead node within a lease. */
    public static Database forLease(Path folder, DatabaseSettings settings, Duration lease) {
        return new Database(folder, settings, config -> {
            tuneForPair(config);
            config.setPoolName("lease");
            config.setMaximumPoolSize(4);
            config.addDataSourceProperty("socketTimeout", String.valueOf(lease.toMillis()));
        });
    }

    private static void tuneForPair(HikariConfig config) {
        // A read waits for other nodes' writes, and a frozen server's locks are let go.
        config.addDataSourceProperty("sessionVariables", "wsrep_sync_wait=1,idle_write_transaction_timeout=2");
        config.addDataSourceProperty("retriesAllDown", "3");
    }

    private Database(Path folder, DatabaseSettings settings, Consumer<HikariConfig> tuning) {
        embedded = settings.url() == null;
        HikariConfig config = new HikariConfig();
        if (embedded) {
            if (folder.toString().contains(";")) {
                throw new Failure(
                        "The data folder's path must not hold a semicolon, which H2 reads as a setting: " + folder);
            }
            config.setJdbcUrl("jdbc:h2:file:" + folder.resolve("ringback")
                    + ";MODE=MariaDB;DATABASE_TO_LOWER=TRUE;DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=-1;TRACE_LEVEL_FILE=0"
                    // By default H2 keeps 8 statements, and a call takes more, so it would parse each one every time.
                    + ";QUERY_CACHE_SIZE=100"
                    // In KB. The system caches the file too, so more would only hold ended calls in the heap.
                    + ";CACHE_SIZE=4096");
        } else {
            config.setJdbcUrl(settings.url());
            config.setUsername(settings.user());
            config.setPassword(
                    settings.password() == null ? null : settings.password().value());
            // The driver's default is to wait for ever on a dead server.
            config.addDataSourceProperty("connectTimeout", "2000");
            config.addDataSourceProperty("socketTimeout", "10000");
        }
        config.setPoolName("sql");
        config.setMaximumPoolSize(REPORT_CONNECTIONS + READERS + 4);
        config.setConnectionTimeout(embedded ? 10_000 : 2_000);
        config.setInitializationFailTimeout(-1);
        tuning.accept(config);
        pool = new HikariDataSource(config);
        jdbi = Jdbi.create(pool);
        if (embedded) {
            jdbi.setTransactionHandler(H2Reopener.guarding(jdbi.getTransactionHandler()));
            checkpoints.govern(jdbi);
        } else {
            // Galera settles two nodes' writes to one row by refusing one. That is no outage, so it is repeated.
            // A transaction must therefore change nothing but the database.
            jdbi.setTransactionHandler(new SerializableTransactionRunner());
        }
        reopener = new H2Reopener(pool, checkpoints);
    }

    /** The driver's own message can quote a row, which may hold a caller's data, so only its start is given. */
    public static String reason(Exception fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            // In these classes, bad data and a broken constraint, even the start quotes the value.
            if (cause instanceof SQLException sql
                    && String.valueOf(sql.getSQLState()).matches("2[23].*")) {
                return "it refused a value (SQL state " + sql.getSQLState() + ", error " + sql.getErrorCode() + ")";
            }
        }
        return Failure.reason(fault).replaceAll("\\(conn=\\d+\\) ", "").split("; SQL statement", -1)[0];
    }

    public String name() {
        return embedded ? "the embedded database" : "MariaDB";
    }

    public boolean isEmbedded() {
        return embedded;
    }

    /** Outside the pool, for long work that changes its session's settings. */
    public Connection connectAlone() throws SQLException {
        Properties properties = new Properties();
        properties.putAll(pool.getDataSourceProperties());
        properties.replace("socketTimeout", "120000");
        properties.remove("sessionVariables");
        Optional.ofNullable(pool.getUsername()).ifPresent(user -> properties.put("user", user));
        Optional.ofNullable(pool.getPassword()).ifPresent(password -> properties.put("password", password));
        Connection connection = DriverManager.getConnection(pool.getJdbcUrl(), properties);
        connectedAlone = true;
        if (embedded) {
            checkpoints.adopt(connection);
        }
        return connection;
    }

    public Jdbi jdbi() {
        return jdbi;
    }

    /** Brings the schema up to date, the first time that the database can be reached. */
    public void prepare(FeatureTables features) {
        if (reopener.closeIfFailed()) {
            migrated = false;
            lostWrites = true;
        }
        if (embedded) {
            reopener.watch();
        }
        if (!migrated) {
            migrateTo(Schema.LATEST);
            features.backfill(jdbi);
            migrated = true;
        }
    }

    /** If {@link #prepare} has had to open H2 again, writes these once more. */
    public void rewriteIfLost(Supplier<Records> unsynced, FeatureTables features) {
        if (lostWrites) {
            Rows.write(jdbi, unsynced.get(), features, () -> {});
            lostWrites = false;
        }
    }

    public void migrateTo(int format) {
        boolean onlyLease;
        try (Connection connection = pool.getConnection()) {
            onlyLease = Table.names(connection).equals(List.of(Schema.LEASE_TABLE));
            Schema.requireKnown(Schema.of(connection), "The database");
            Schema.forgetFailure(connection);
        } catch (SQLException fault) {
            throw new ConnectionException(fault);
        }
        Flyway flyway = Flyway.configure()
                .dataSource(pool)
                .locations("classpath:sql")
                .placeholders(Map.of(
                        "long_text", embedded ? "VARCHAR(100000000)" : "LONGTEXT",
                        "table_options", embedded ? "" : MARIADB_TABLES))
                .baselineOnMigrate(onlyLease)
                .baselineVersion("0")
                .ignoreMigrationPatterns(new String[0])
                .target(String.valueOf(format))
                .load();
        checkpoints.inTurn(flyway::migrate);
    }

    public void ping() {
        jdbi.useHandle(
                handle -> handle.createQuery("SELECT 1").mapTo(Integer.class).one());
    }

    /** H2 acknowledges a commit before writing it. The spool covers that, and lets go of a record only after this. */
    public void sync() {
        if (embedded) {
            jdbi.useHandle(this::sync);
        }
    }

    public void sync(Handle handle) {
        if (embedded) {
            handle.useTransaction(transaction -> transaction.execute("CHECKPOINT SYNC"));
        }
    }

    @Override
    public void close() {
        checkpoints.close();
        try (pool) {
            if (embedded && (migrated || connectedAlone)) {
                checkpoints.inTurn(this::shutDown);
            }
        }
    }

    private void shutDown() {
        try (Connection connection = DriverManager.getConnection(pool.getJdbcUrl());
                Statement statement = connection.createStatement()) {
            pool.close();
            statement.execute("SHUTDOWN");
        } catch (SQLException fault) {
            throw new Failure("The embedded database did not close", fault);
        }
    }
}

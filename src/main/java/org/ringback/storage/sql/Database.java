package org.ringback.storage.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/** The connection pool and the schema, on SQLite or MariaDB. */
public final class Database implements AutoCloseable {
    public static final String FILE = "ringback.db";
    static final int READERS = 4;
    private static final int REPORT_CONNECTIONS = 2;
    public static final String MARIADB_TABLES = "ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin";

    private final HikariDataSource pool;
    private final Jdbi jdbi;
    /** Null on MariaDB. */
    private final @Nullable SqliteFile sqlite;

    private boolean migrated;

    public Database(Path folder, DatabaseSettings settings) {
        this(folder.resolve(FILE), settings, config -> {});
    }

    /** An embedded one under another name. */
    public static Database inFile(Path file) {
        return new Database(file, DatabaseSettings.EMBEDDED, config -> {});
    }

    public static Database ofPair(Path folder, DatabaseSettings settings) {
        return new Database(folder.resolve(FILE), settings, Database::tuneForPair);
    }

    /** The lease's own connections, kept from long queries. They give up on a dead node within a lease. */
    public static Database forLease(Path folder, DatabaseSettings settings, Duration lease) {
        return new Database(folder.resolve(FILE), settings, config -> {
            tuneForPair(config);
            config.setPoolName("lease");
            config.setMaximumPoolSize(5);
            config.addDataSourceProperty("socketTimeout", String.valueOf(lease.toMillis()));
        });
    }

    private static void tuneForPair(HikariConfig config) {
        // A read waits for other nodes' writes, and a frozen server's locks are let go.
        config.addDataSourceProperty("sessionVariables", "wsrep_sync_wait=1,idle_write_transaction_timeout=2");
        config.addDataSourceProperty("retriesAllDown", "3");
    }

    private Database(Path file, DatabaseSettings settings, Consumer<HikariConfig> tuning) {
        sqlite = settings.url() == null ? new SqliteFile(file) : null;
        HikariConfig config = new HikariConfig();
        if (sqlite != null) {
            config.setDataSource(sqlite);
            // A connection is made when it is first needed, since the file may not be there yet, and is then kept.
            config.setMinimumIdle(0);
            config.setIdleTimeout(0);
            config.setMaxLifetime(0);
            config.setKeepaliveTime(0);
        } else {
            config.setJdbcUrl(settings.url());
            config.setUsername(settings.user());
            config.setPassword(
                    settings.password() == null ? null : settings.password().value());
            // The driver's default is to wait for ever on a dead server.
            config.addDataSourceProperty("connectTimeout", "2000");
            config.addDataSourceProperty("socketTimeout", "10000");
            config.setConnectionInitSql(MariaDbTransactions.SESSION_SETUP);
        }
        config.setPoolName("sql");
        config.setMaximumPoolSize(REPORT_CONNECTIONS + READERS + 4);
        config.setConnectionTimeout(sqlite != null ? 10_000 : 2_000);
        config.setInitializationFailTimeout(-1);
        tuning.accept(config);
        pool = new HikariDataSource(config);
        jdbi = Jdbi.create(this::borrow);
        if (sqlite != null) {
            jdbi.setTransactionHandler(new SqliteTransactions(sqlite));
            jdbi.setTemplateEngine(new SqliteDialect());
            jdbi.setStatementBuilderFactory(StatementCache.factory());
        } else {
            jdbi.setTransactionHandler(new MariaDbTransactions());
        }
    }

    private Connection borrow() throws SQLException {
        if (sqlite != null) {
            sqlite.requirePresent();
        }
        return pool.getConnection();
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
        return isEmbedded() ? "the embedded database" : "MariaDB";
    }

    public boolean isEmbedded() {
        return sqlite != null;
    }

    /** For a statement that does not go through Jdbi, which does this by itself. */
    public String inDialect(String sql) {
        return isEmbedded() ? SqliteDialect.respell(sql) : sql;
    }

    /** Outside the pool, for long work that changes its session's settings. */
    public Connection connectAlone() throws SQLException {
        if (sqlite != null) {
            return sqlite.getConnection();
        }
        Properties properties = new Properties();
        properties.putAll(pool.getDataSourceProperties());
        properties.replace("socketTimeout", "120000");
        properties.remove("sessionVariables");
        Optional.ofNullable(pool.getUsername()).ifPresent(user -> properties.put("user", user));
        Optional.ofNullable(pool.getPassword()).ifPresent(password -> properties.put("password", password));
        return DriverManager.getConnection(pool.getJdbcUrl(), properties);
    }

    public Jdbi jdbi() {
        return jdbi;
    }

    /** Brings the schema up to date, the first time that the database can be reached. */
    public void prepare(FeatureTables features) {
        if (!migrated) {
            migrateTo(Schema.LATEST);
            features.backfill(jdbi);
            migrated = true;
        }
    }

    public void migrateTo(int format) {
        if (sqlite != null) {
            sqlite.createIfAbsent();
        }
        boolean onlyLease;
        try (Connection connection = pool.getConnection()) {
            onlyLease = Table.names(connection).equals(List.of(Schema.LEASE_TABLE));
            Schema.requireKnown(Schema.of(connection), "The database");
            Schema.forgetFailure(connection);
        } catch (SQLException fault) {
            throw new ConnectionException(fault);
        }
        Flyway.configure()
                .dataSource(pool)
                .resourceProvider(new Migrations(isEmbedded()))
                .javaMigrationClassProvider(List::of)
                .placeholders(Map.of(
                        "long_text", isEmbedded() ? "TEXT" : "LONGTEXT",
                        "table_options", isEmbedded() ? "" : MARIADB_TABLES))
                .baselineOnMigrate(onlyLease)
                .baselineVersion("0")
                .ignoreMigrationPatterns(new String[0])
                .target(String.valueOf(format))
                .load()
                .migrate();
    }

    public void ping() {
        jdbi.useHandle(
                handle -> handle.createQuery("SELECT 1").mapTo(Integer.class).one());
    }

    @Override
    public void close() {
        pool.close();
    }
}

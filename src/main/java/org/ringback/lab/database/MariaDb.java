package org.ringback.lab.database;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Wiring;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;
import org.ringback.lab.process.UnpackedPackages;
import org.ringback.storage.sql.DatabaseSettings;

/** A real mariadbd, from packages unpacked into the user's cache. */
public final class MariaDb implements AutoCloseable {

    private static final String USER = "ringback";
    private static final Secret PASSWORD = Wiring.secret();

    private final DatabaseNetwork.Host host;
    private final Endpoint address;
    private final UnpackedPackages packages;
    private final Path folder;
    private final List<String> options;
    private List<String> launcher = List.of();
    private @Nullable ChildProcess process;

    /** On loopback. A folder that it has used before keeps its data. */
    public MariaDb(Path folder, String... options) {
        this(folder, MariaDbRelease.chosen(), options);
    }

    public MariaDb(Path folder, MariaDbRelease release, String... options) {
        this(folder, release, DatabaseNetwork.Host.LOOPBACK, options);
    }

    MariaDb(Path folder, MariaDbRelease release, DatabaseNetwork.Host host, String... options) {
        this.host = host;
        this.address = new Endpoint(host.address(), FreePorts.on("127.0.0.1").port());
        this.packages = release.packages();
        this.folder = folder;
        this.options = List.of(options);
        boolean fresh = !Files.exists(folder.resolve("data/mysql"));
        Folders.create(folder.resolve("data"));
        Folders.create(folder.resolve("tmp"));
        Path tables = packages.find(file -> file.toString().endsWith("_system_tables.sql"));
        Path script = Folders.write(
                folder.resolve("bootstrap.sql"),
                (fresh ? "CREATE DATABASE mysql;\nUSE mysql;\n" + Folders.read(tables) : "")
                        + "\nFLUSH PRIVILEGES;\nGRANT ALL ON `lab%`.* TO " + USER + "@'" + host.clients()
                        + "' IDENTIFIED BY '"
                        + PASSWORD.value() + "';\n");
        Programs.run(
                "Setting up MariaDB in " + folder,
                Stream.concat(
                                Stream.of("sh", "-c", "exec \"$@\" --bootstrap <\"$0\"", script.toString()),
                                command().stream())
                        .toList());
    }

    /** The settings for a database at these hosts, as a JDBC URL gives them. */
    static DatabaseSettings settings(String url) {
        return new DatabaseSettings(url, USER, PASSWORD);
    }

    public Endpoint address() {
        return address;
    }

    /** Galera looks for its state transfer script on the path. */
    MariaDb withScriptsIn(Path scripts) {
        launcher = List.of("env", "PATH=" + scripts + ":" + System.getenv("PATH"));
        return this;
    }

    /** Returns once it takes queries. */
    public void start(String... more) {
        launch(more).awaitReady(() -> run("SELECT 1").isEmpty());
    }

    ChildProcess launch(String... more) {
        ChildProcess started = new ChildProcess(
                "MariaDB",
                Stream.of(host.launcher(), launcher, command(), List.of(more))
                        .flatMap(List::stream)
                        .toList(),
                folder.resolve("mariadb.log"));
        process = started;
        return started;
    }

    /** A Galera node takes queries before it has caught up, and does not count towards a quorum until it has. */
    boolean isSynced() {
        return run("""
            BEGIN NOT ATOMIC
            IF (SELECT variable_value FROM information_schema.global_status
                WHERE variable_name = 'wsrep_local_state_comment') <> 'Synced' THEN SIGNAL SQLSTATE '45000'; END IF;
            END""").isEmpty();
    }

    public ChildProcess process() {
        return requireNonNull(process);
    }

    public DatabaseSettings newDatabase() {
        return database("lab" + System.nanoTime());
    }

    /**
     * Creates a database whose default character set is not Unicode, as a centre's might be.
     *
     * @param name begins with "lab"
     */
    public DatabaseSettings database(String name) {
        run("CREATE DATABASE IF NOT EXISTS " + name + " CHARACTER SET latin1").ifPresent(fault -> {
            throw new Failure("Cannot create the database " + name, fault);
        });
        return settings("jdbc:mariadb://" + address + "/" + name);
    }

    public void kill() {
        process().kill();
    }

    private List<String> command() {
        List<String> command = new ArrayList<>(packages.command("usr/sbin/mariadbd"));
        command.addAll(List.of(
                "--no-defaults",
                "--basedir=" + packages.root().resolve("usr"),
                "--datadir=" + folder.resolve("data"),
                // Its own, since a server that starts deletes the temporary tables of any other that it finds there.
                "--tmpdir=" + folder.resolve("tmp"),
                // Within the data folder, since a socket's whole path must be short.
                "--socket=socket",
                "--bind-address=" + host.listen(),
                "--port=" + address.port(),
                "--user=" + System.getProperty("user.name"),
                "--innodb-use-native-aio=0",
                "--innodb-log-file-size=16M",
                "--skip-name-resolve"));
        command.addAll(options);
        return command;
    }

    private Optional<SQLException> run(String sql) {
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:mariadb://" + address + "/?connectTimeout=2000", USER, PASSWORD.value());
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
            return Optional.empty();
        } catch (SQLException fault) {
            return Optional.of(fault);
        }
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
    }
}

package org.ringback.edge.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Secret;
import org.ringback.lab.Child;
import org.ringback.lab.DebianPackages;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Programs;
import org.ringback.lab.Unpacked;

/** A real mariadbd on loopback, from packages unpacked into the user's cache. */
public final class MariaDb implements AutoCloseable {
    private static final String PASSWORD = UUID.randomUUID().toString();

    private final Endpoint address = FreePorts.on("127.0.0.1");
    private final Unpacked packages =
            DebianPackages.unpack("mariadb", List.of("mariadb-server-core"), "Tests need apt.", System.err::println);
    private final Path folder;
    private Child process;

    private final List<String> options;

    /** A folder that it has used before keeps its data. */
    public MariaDb(Path folder, String... options) throws IOException {
        this.folder = folder;
        this.options = List.of(options);
        boolean fresh = !Files.exists(folder.resolve("data/mysql"));
        Folders.create(folder.resolve("data"));
        try (Stream<Path> files = Files.walk(packages.root().resolve("usr/share"))) {
            Path tables = files.filter(file -> file.toString().endsWith("_system_tables.sql"))
                    .findFirst()
                    .orElseThrow();
            Path script = Folders.write(
                    folder.resolve("bootstrap.sql"),
                    (fresh ? "CREATE DATABASE mysql;\nUSE mysql;\n" + Folders.read(tables) : "")
                            + "\nFLUSH PRIVILEGES;\nGRANT ALL ON `test%`.* TO ringback@'127.0.0.1' IDENTIFIED BY '"
                            + PASSWORD + "';\n");
            Programs.run(Stream.concat(
                            Stream.of("sh", "-c", "exec \"$@\" --bootstrap <\"$0\"", script.toString()),
                            command().stream())
                    .toList());
        }
    }

    public void start() {
        process = new Child("MariaDB", command(), folder.resolve("mariadb.log"));
        process.awaitReady(() -> run("SELECT 1"));
    }

    private List<String> command() {
        List<String> command = new ArrayList<>(packages.command("usr/sbin/mariadbd"));
        command.addAll(List.of(
                "--no-defaults",
                "--basedir=" + packages.root().resolve("usr"),
                "--datadir=" + folder.resolve("data"),
                "--socket=" + folder.resolve("socket"),
                "--bind-address=" + address.host(),
                "--port=" + address.port(),
                "--user=" + System.getProperty("user.name"),
                "--innodb-use-native-aio=0",
                "--innodb-log-file-size=16M",
                "--skip-name-resolve"));
        command.addAll(options);
        return command;
    }

    public Endpoint address() {
        return address;
    }

    public DatabaseSettings newDatabase() {
        return database("test" + System.nanoTime());
    }

    DatabaseSettings database(String name) {
        assertThat(run("CREATE DATABASE IF NOT EXISTS " + name + " CHARACTER SET latin1"))
                .isTrue();
        return new DatabaseSettings("jdbc:mariadb://" + address + "/" + name, "ringback", new Secret(PASSWORD));
    }

    public void kill() {
        process.kill();
    }

    private boolean run(String sql) {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:mariadb://" + address + "/", "ringback", PASSWORD);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
            return true;
        } catch (SQLException notYet) {
            return false;
        }
    }

    @Override
    public void close() {
        process.close();
    }
}

package org.ringback.app.command;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.common.signing.CentreKey;
import org.ringback.common.signing.SigningKey;
import org.ringback.engine.Failure;
import org.ringback.feature.audit.AuditFile;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.Schema;
import picocli.CommandLine;

@CommandLine.Command(
        name = "audit",
        description = "Copies the whole audit log to a signed file, for `ringback verify`. The server may be running.")
public final class AuditCommand implements Runnable {
    private static final int FIRST_FORMAT = 19;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path config;

    @CommandLine.Parameters(paramLabel = "FILE", description = "A new file. It will hold callers' numbers.")
    private Path file;

    @Override
    public void run() {
        Config settings = Settings.config(config);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new Failure(file + " exists already. An earlier copy is evidence, so name a new file.");
        }
        Path data = settings.data().toAbsolutePath();
        try (Database database = new Database(data, settings.database());
                Handle handle = database.jdbi().open()) {
            int format = Schema.of(handle.getConnection());
            Schema.requireKnown(format, "The database");
            if (format < FIRST_FORMAT) {
                throw new Failure("The audit log has no chain yet. Start this version's server once.");
            }
            SigningKey key = SigningKey.read(new CentreKey(data, settings.signingKey()).file());
            spec.commandLine().getOut().println("Copied " + copy(handle, key) + " entries to " + file);
        } catch (JdbiException | SQLException fault) {
            throw new Failure("Cannot read the database: " + Database.reason(fault));
        } catch (IOException fault) {
            throw new Failure("Cannot write " + file, fault);
        }
    }

    /** Whole or not at all, and for its owner alone. */
    private long copy(Handle handle, SigningKey key) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".audit-", "");
        try {
            long entries;
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                entries = AuditFile.write(handle, key, out);
            }
            Files.move(draft, file);
            return entries;
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}

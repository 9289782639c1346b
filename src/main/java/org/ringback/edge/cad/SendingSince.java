package org.ringback.edge.cad;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * When the webhook was set up, kept in a file. It tells an incident that a crash kept from the ledger from one that is
 * older than the webhook, to which nobody should be dispatched now.
 */
final class SendingSince {
    private static final Logger LOG = LoggerFactory.getLogger(SendingSince.class);

    private SendingSince() {}

    /** @throws Failure if the file cannot be kept */
    static Instant mark(Path folder, boolean sending) {
        Path file = folder.resolve("cad-since");
        try {
            if (!sending) {
                Files.deleteIfExists(file);
                return Instant.MAX;
            }
            if (!Files.exists(file)) {
                write(file, Instant.now().truncatedTo(ChronoUnit.MILLIS));
            }
            return Instant.parse(Files.readString(file, ISO_8859_1).strip());
        } catch (DateTimeException damaged) {
            LOG.warn("{} is damaged, so every incident in hand that has no receipt is sent", file);
            return Instant.EPOCH;
        } catch (IOException fault) {
            throw new Failure("Cannot keep " + file, fault);
        }
    }

    private static void write(Path file, Instant now) throws IOException {
        Path fresh = file.resolveSibling(file.getFileName() + ".new");
        Files.writeString(
                fresh,
                now + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
    }
}

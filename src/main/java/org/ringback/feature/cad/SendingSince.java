package org.ringback.feature.cad;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * When the webhook was set up, kept in a file. It tells an incident that a crash kept from the database from one that
 * is older than the webhook, to which nobody should be dispatched now.
 */
final class SendingSince {
    private static final Logger LOG = LoggerFactory.getLogger(SendingSince.class);
    /** For what was opened between a step of the clock and its being noticed. */
    private static final Duration MARGIN = Duration.ofMinutes(1);

    /** The mark while there is no webhook. */
    private static final Instant NEVER = Instant.MAX;

    private final Path file;
    private volatile Instant since;

    /** @throws Failure if the file cannot be kept */
    SendingSince(Path folder, boolean sending) {
        file = folder.resolve(Outbox.SINCE_FILE);
        since = read(sending);
    }

    /** A clock that has been stepped back makes new incidents look older than the webhook, so the mark follows it. */
    void followClock() {
        Instant mark = mark();
        if (!mark.equals(since)) {
            since = mark;
            try {
                write(file, since);
            } catch (IOException fault) {
                LOG.warn("Cannot write {}: {}", file, Failure.reason(fault));
            }
        }
    }

    boolean covers(Instant changed) {
        return !changed.isBefore(mark());
    }

    private Instant mark() {
        Instant now = Instant.now();
        return now.isBefore(since) && !since.equals(NEVER) ? now.minus(MARGIN) : since;
    }

    private Instant read(boolean sending) {
        try {
            if (!sending) {
                Files.deleteIfExists(file);
                return NEVER;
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
        WholeFile.replace(file, (now + "\n").getBytes(ISO_8859_1));
    }
}

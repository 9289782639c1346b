package org.ringback.edge.asterisk.cel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.common.WholeFile;
import org.ringback.core.id.SwitchId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the time, by the switch's clock, from which calls may be missing from Ringback's disk. */
public final class CelCheckpoint {
    private static final Logger LOG = LoggerFactory.getLogger(CelCheckpoint.class);

    /** For events that Asterisk had yet to send. The rules keep a call for longer, so none is counted twice. */
    private static final Duration MARGIN = Duration.ofMinutes(1);
    /** Bounds the read when the checkpoint is very old, as after a restore from a backup. */
    private static final Duration LONGEST_GAP = Duration.ofDays(1);

    private static final Duration WRITE_EVERY = Duration.ofSeconds(10);

    private final Path file;
    private volatile @Nullable Instant savedUpTo;
    private @Nullable Instant gapStart;

    public CelCheckpoint(Path file) {
        this.file = file;
    }

    /** Its name in the data folder. */
    public static String fileOf(SwitchId id) {
        return id.equals(SwitchId.FIRST) ? "seen-until" : "seen-until-" + id.value();
    }

    /** Where to read the call log from. A new installation starts now, since earlier calls are not its own. */
    public Instant gapStart(Instant now) {
        savedUpTo = null;
        Instant start = gapStart != null ? gapStart : read().orElse(now);
        write(Collections.max(List.of(start, now.minus(LONGEST_GAP))));
        return Objects.requireNonNull(gapStart);
    }

    /** Any thread may call this. */
    public void savedUpTo(Instant onSwitch) {
        savedUpTo = onSwitch;
    }

    public void advance() {
        Instant saved = savedUpTo;
        if (saved == null || gapStart == null) {
            return;
        }
        boolean steppedBack = saved.isBefore(gapStart);
        if (steppedBack || saved.minus(MARGIN).isAfter(gapStart.plus(WRITE_EVERY))) {
            write(saved.minus(MARGIN));
        }
    }

    private Optional<Instant> read() {
        try {
            return Files.exists(file)
                    ? Optional.of(Instant.parse(Files.readString(file).strip()))
                    : Optional.empty();
        } catch (IOException | DateTimeException damaged) {
            LOG.warn("{} is damaged, so calls that came and went while Ringback was down are not looked for", file);
            return Optional.empty();
        }
    }

    private void write(Instant start) {
        gapStart = start;
        try {
            WholeFile.replace(file, (start + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException fault) {
            // An older time loses no call, and the spool reports a full disk.
            LOG.debug("Cannot write {}", file, fault);
        }
    }
}

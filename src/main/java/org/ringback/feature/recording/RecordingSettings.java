package org.ringback.feature.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.BadSetting;

/**
 * The {@code recording} section of the config.
 *
 * @param folder null if this server cannot see the recordings
 */
public record RecordingSettings(@Nullable Path folder, Period keep, int leastFreeMegabytes) {
    public RecordingSettings {
        BadSetting.require(!keep.isZero() && keep.toTotalMonths() <= 12_000, "keep", "a span from 1d to 1000y");
        BadSetting.require(leastFreeMegabytes >= 0, "leastFreeMegabytes", "0 or more");
    }

    Instant keptUntil(Instant written) {
        return written.atOffset(ZoneOffset.UTC).plus(keep).toInstant();
    }
}

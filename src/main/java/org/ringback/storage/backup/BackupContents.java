package org.ringback.storage.backup;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Words;

/**
 * What is whole in a backup.
 *
 * @param madeAt null if damage has taken both of the lines that say
 * @param damage a sentence for each place that is damaged, and for each thing that is lost
 */
public record BackupContents(@Nullable Instant madeAt, int format, long rows, int files, List<String> damage) {
    public String describe() {
        return Words.count(rows, "row") + " and " + Words.count(files, "file")
                + (madeAt == null ? "" : ", as of " + madeAt);
    }
}

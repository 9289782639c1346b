package org.ringback.feature.imports;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import org.ringback.feature.imports.reader.Mapping;

/**
 * One import.
 *
 * @param content a digest of the file
 * @param done how many of the file's rows have been dealt with
 */
@RecordBuilder
public record Batch(
        int id,
        State state,
        String file,
        String content,
        String by,
        Instant startedAt,
        int done,
        int rows,
        int incidents,
        int domestic,
        int rejected,
        List<String> headings,
        Mapping mapping)
        implements BatchBuilder.With {

    /** Where it stands. One that was killed is stored as it was, and goes on when it is run again. */
    public enum State {
        IMPORTING,
        /** Never stored: how an importing batch is listed once nothing is adding to it. */
        STOPPED,
        DONE,
        UNDOING,
        UNDONE;

        /** Whether its rows are history. */
        public boolean counts() {
            return this == IMPORTING || this == STOPPED || this == DONE;
        }
    }
}

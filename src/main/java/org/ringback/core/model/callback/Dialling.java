package org.ringback.core.model.callback;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the dial to the caller went (C6).
 *
 * @param askedForHelp the caller pressed a key for help on an unattended callback, and has been put in the queue
 */
@RecordBuilder
public record Dialling(
        @Nullable Instant dialledAt,
        @Nullable Result result,
        @Nullable AnsweredBy answeredBy,
        boolean askedForHelp) implements DiallingBuilder.With {
    static final Dialling NOT_YET = new Dialling(null, null, null, false);
}

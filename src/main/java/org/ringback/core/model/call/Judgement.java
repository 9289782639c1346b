package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a call went, and what call takers have said of it.
 *
 * @param needKnown a call taker opened an incident while the caller was on the line
 * @param owesReleaseReason an open line was released early, and nobody has yet said why (T5)
 */
@RecordBuilder
public record Judgement(
        @Nullable Verdict verdict,
        @Nullable Disposition disposition,
        Set<Mark> marks,
        boolean needKnown,
        boolean owesReleaseReason)
        implements JudgementBuilder.With {
    static final Judgement NONE = new Judgement(null, null, Set.of(), false, false);
}

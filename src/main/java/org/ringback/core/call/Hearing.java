package org.ringback.core.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What has come from the caller since the answer. Its times are by Ringback's clock, not the switch's.
 *
 * @param since when the silence clock started
 * @param deafSince when the tap was last missing from, or null while it is attached
 * @param tonesAt when the caller's TTY tones were last heard
 */
@RecordBuilder
public record Hearing(
        Instant since,
        @Nullable Instant deafSince,
        Contact contact,
        @Nullable Instant tonesAt) implements HearingBuilder.With {

    /** Whether the caller has made themselves heard. Each says more than the one before. */
    public enum Contact {
        NONE,
        ASSUMED,
        KEY,
        SPEECH,
        TTY
    }

    public static Hearing from(Instant now) {
        return new Hearing(now, now, Contact.NONE, null);
    }

    public String describe() {
        String tones = tonesAt == null || contact == Contact.TTY ? "" : " TTY tones were heard.";
        return switch (contact) {
                    case TTY -> "The caller typed on a TTY.";
                    case KEY -> "Key presses were heard, but no speech.";
                    case SPEECH -> "Speech was heard.";
                    case ASSUMED -> "Ringback could not listen to the line, and assumes that the caller spoke.";
                    case NONE -> "No speech was heard.";
                }
                + tones;
    }
}

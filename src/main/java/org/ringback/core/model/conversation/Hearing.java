package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has come from the caller since the answer. Its times are by Ringback's clock, not the switch's.
 *
 * @param since when the silence clock started
 * @param deafSince when the tap was last missing from, or null while it is attached
 * @param tapped whether a tap was ever attached
 * @param tonesAt when the caller's TTY tones were last heard
 * @param sounds each kind once, in the order that they were first heard
 * @param hold the present one, or the one during which the caller left
 * @param heldFor the length of all the holds that are over
 */
@RecordBuilder
public record Hearing(
        Instant since,
        @Nullable Instant deafSince,
        boolean tapped,
        Contact contact,
        @Nullable Instant tonesAt,
        List<Sound> sounds,
        @Nullable Hold hold,
        Duration heldFor)
        implements HearingBuilder.With {
    /** Whether the caller has made themselves heard. Each says more than the one before. */
    public enum Contact {
        NONE,
        ASSUMED,
        KEY,
        SPEECH,
        TTY,
        TEXT
    }

    public static Hearing from(Instant now) {
        return new Hearing(now, now, false, Contact.NONE, null, List.of(), null, Duration.ZERO);
    }

    /** Contact only ever rises. */
    public Hearing having(Contact made) {
        return made.compareTo(contact) > 0 ? withContact(made) : this;
    }

    public Hearing having(Sound sound) {
        return sounds.contains(sound)
                ? this
                : withSounds(Stream.concat(sounds.stream(), Stream.of(sound)).toList());
    }

    /** Contact is assumed only for want of a tap. Once there is one, a silent line must still be found. */
    public Hearing attached(Instant now) {
        Hearing listening = withDeafSince(null).withTapped(true);
        return contact == Contact.ASSUMED ? listening.withContact(Contact.NONE).withSince(now) : listening;
    }

    public Hearing detached(Instant now) {
        return deafSince == null ? withDeafSince(now) : this;
    }

    /** The caller's wait goes on when one kind of hold turns into another. */
    public Hearing held(Hold.Kind kind, Instant now) {
        return withHold(new Hold(kind, hold == null ? now : hold.since()));
    }

    /** The silence clock goes on from where the hold stopped it. */
    public Hearing resumed(Instant now) {
        if (hold == null) {
            return this;
        }
        Duration length = Duration.between(hold.since(), now);
        return withHold(null)
                .withHeldFor(heldFor.plus(length))
                .withSince(since.isAfter(hold.since()) ? now : since.plus(length));
    }

    /** Only what the signal supports. */
    public String describe() {
        String gist = switch (contact) {
            case TEXT -> "The caller wrote in text.";
            case TTY -> "The caller typed on a TTY.";
            case KEY -> "Key presses were heard, but no speech.";
            case SPEECH -> "Speech was heard.";
            case ASSUMED -> "Ringback could not listen to the line, and assumes that the caller spoke.";
            case NONE -> tapped ? "No speech was heard." : "Ringback could not listen to the line.";
        };
        StringJoiner words = new StringJoiner(" ").add(gist);
        if (contact == Contact.NONE || contact == Contact.KEY) {
            background().ifPresent(words::add);
        }
        if (sounds.contains(Sound.SUDDEN_LOUD)) {
            words.add("There was a sudden loud sound.");
        }
        if (tonesAt != null && contact != Contact.TTY) {
            words.add("TTY tones were heard.");
        }
        return contact == Contact.NONE
                ? words.add("That does not rule out an emergency.").toString()
                : words.toString();
    }

    private Optional<String> background() {
        if (sounds.contains(Sound.STEADY_NOISE)) {
            return Optional.of("There was steady noise.");
        }
        if (sounds.contains(Sound.SILENCE)) {
            return Optional.of("There was silence.");
        }
        return Optional.of("No audio at all arrived from the caller's phone.")
                .filter(none -> tapped && sounds.isEmpty());
    }
}

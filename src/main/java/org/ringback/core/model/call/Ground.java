package org.ringback.core.model.call;

import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Notice;

/**
 * R1: one reason to think that a ring, a tone or a text could give a caller away.
 *
 * @param about tells it from others of its kind: a record's id, or the call that was marked
 * @param at when the record's incident happened, or the mark was made
 * @param own false if it is known only from the phone's other calls
 */
public record Ground(Kind kind, String about, Instant at, boolean own) {
    /** A phone that has more of one kind keeps the latest, any one of which is enough. */
    public static final int MOST_OF_A_KIND = 50;

    private static final Comparator<Ground> LATEST_FIRST = Comparator.comparing(Ground::kind)
            .thenComparing(Ground::at, Comparator.reverseOrder())
            .thenComparing(Ground::about);

    /** R1's grounds, and H2's possible match and X3's texter, which are treated with the same care. */
    public enum Kind {
        SUSPECT_ON_LINE("the suspect was on the line"),
        UNSAFE_TO_SPEAK("it was unsafe to speak"),
        HELP_KEY("the caller pressed #"),
        DOMESTIC_CODE("a domestic incident"),
        DOMESTIC_HISTORY("domestic history"),
        POSSIBLE_HISTORY("possible domestic history"),
        NOTE("a note that holds callbacks"),
        OTHER_CENTRE("another centre knew the caller to be at risk"),
        TEXTED("the caller has texted 9-1-1");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        /** Whether it rests on a record, which a recode, an undo or an erasure can withdraw. */
        public boolean isRecord() {
            return this == DOMESTIC_CODE || this == DOMESTIC_HISTORY || this == POSSIBLE_HISTORY || this == NOTE;
        }
    }

    public static Ground of(Match match) {
        Kind kind = match.kind().isCertain() ? Kind.DOMESTIC_HISTORY : Kind.POSSIBLE_HISTORY;
        return new Ground(kind, match.incidentId().value(), match.at(), true);
    }

    /** G4: one for each note that says so. */
    public static Stream<Ground> ofNotes(List<Notice> notices) {
        return notices.stream()
                .filter(Notice::holdsCallback)
                .map(note -> new Ground(Kind.NOTE, note.id(), note.at(), true));
    }

    /** One for each of the call's warning marks. */
    public static List<Ground> ofMarks(Call call, Instant now) {
        return call.warnings().stream()
                .map(mark -> new Ground(Kind.valueOf(mark.name()), call.id() + " " + mark, now, true))
                .toList();
    }

    /** Each ground once, with the time that it first had. One that proves to be the call's own becomes so. */
    public static List<Ground> union(List<Ground> known, List<Ground> more) {
        if (known.containsAll(more)) {
            return known;
        }
        Map<Kind, Map<String, Ground>> kinds = new EnumMap<>(Kind.class);
        Stream.concat(known.stream(), more.stream())
                .forEach(next -> kinds.computeIfAbsent(next.kind, kind -> new HashMap<>())
                        .merge(next.about, next, (first, again) -> first.withOwn(first.own || again.own)));
        return kinds.values().stream()
                .flatMap(kind -> kind.values().stream().sorted(LATEST_FIRST).limit(MOST_OF_A_KIND))
                .toList();
    }

    public boolean isCertain() {
        return kind != Kind.NOTE && kind != Kind.POSSIBLE_HISTORY && kind != Kind.TEXTED;
    }

    public Ground withOwn(boolean next) {
        return new Ground(kind, about, at, next);
    }
}

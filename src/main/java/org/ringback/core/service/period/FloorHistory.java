package org.ringback.core.service.period;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Activity;

/** What the positions were doing at any moment of the past. */
public final class FloorHistory {
    /** A time through which the headcount stood still. The bounds are milliseconds since 1970. */
    public record Spell(long from, long until, Headcount count, Stretch stretch) {
        public long millis() {
            return until - from;
        }
    }

    private final List<Spell> spells = new ArrayList<>();

    /** @param stretches in order of their start. Where two overlap, as after a clock was set back, the first counts. */
    public FloorHistory(List<Stretch> stretches) {
        for (Stretch stretch : stretches) {
            long start = stretch.window().from().toEpochMilli();
            Map<PositionId, Activity> doing = new HashMap<>();
            Headcount count = Headcount.NOBODY;
            long since = start;
            for (Stretch.Change change : stretch.changes()) {
                add(since, start + change.afterMillis(), count, stretch);
                since = start + change.afterMillis();
                Activity before =
                        requireNonNullElse(doing.put(change.position(), change.activity()), Activity.SIGNED_OUT);
                count = count.plus(before, -1).plus(change.activity(), 1);
            }
            add(since, stretch.window().until().toEpochMilli(), count, stretch);
        }
    }

    private void add(long from, long until, Headcount count, Stretch stretch) {
        Spell last = spells.isEmpty() ? null : spells.get(spells.size() - 1);
        long start = last == null ? from : Math.max(from, last.until());
        if (start < until) {
            spells.add(new Spell(start, until, count, stretch));
        }
    }

    /** The spells of a window, cut to fit it. What they leave out was not seen. */
    public List<Spell> during(Window window) {
        long from = window.from().toEpochMilli();
        long until = window.until().toEpochMilli();
        List<Spell> found = new ArrayList<>();
        for (int at = firstEndingAfter(from);
                at < spells.size() && spells.get(at).from() < until && from < until;
                at++) {
            Spell spell = spells.get(at);
            found.add(new Spell(
                    Math.max(from, spell.from()), Math.min(until, spell.until()), spell.count(), spell.stretch()));
        }
        return found;
    }

    public Optional<Spell> at(Instant time) {
        int at = firstEndingAfter(time.toEpochMilli());
        return at < spells.size() && spells.get(at).from() <= time.toEpochMilli()
                ? Optional.of(spells.get(at))
                : Optional.empty();
    }

    private int firstEndingAfter(long millis) {
        return Bisection.count(spells.size(), at -> spells.get(at).until() <= millis);
    }

    /** How many phones were free as a call came. Its own ring cannot yet have changed that. */
    public int freeAt(Instant time) {
        return at(time).map(spell -> spell.count().free()).orElse(0);
    }

    public List<Window> unseen(Window window) {
        List<Window> gaps = new ArrayList<>();
        long seenUntil = window.from().toEpochMilli();
        for (Spell spell : during(window)) {
            if (spell.from() > seenUntil) {
                gaps.add(new Window(Instant.ofEpochMilli(seenUntil), Instant.ofEpochMilli(spell.from())));
            }
            seenUntil = spell.until();
        }
        gaps.add(new Window(Instant.ofEpochMilli(seenUntil), window.until()));
        return Window.joined(gaps.stream());
    }

    /** Whoever was signed in at a position, or else the position itself. */
    public String takerAt(PositionId position, Instant time) {
        return at(time).map(spell -> spell.stretch().people().get(position)).orElse("Position " + position);
    }
}

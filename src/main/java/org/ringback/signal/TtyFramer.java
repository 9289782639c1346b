package org.ringback.signal;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds where characters start. It scores a whole character at every tick and keeps the best sequence, because in
 * noise the first edge is often not a start bit.
 */
final class TtyFramer {
    /** Ticks from a character's start to its decision: enough to hear the one after it. */
    static final int DELAY = 400;

    /** Ticks more for a character that overlaps a far clearer one, and may lead only by a part of the next. */
    private static final int DOUBT = 200;

    /** At 45.45 and at 50 baud. */
    private static final int[] BIT_TICKS = {22, 20};
    /** A character is fully scored this long after its start, at either speed. */
    private static final int SPAN = 165;

    /** A perfect character scores 1. The rewards and costs below are in the same unit. */
    private static final double LEAST_SCORE = 0.2;
    /** For following the last character without a pause, as a sender's buffer does. */
    private static final double IN_STEP = 0.2;
    /** For each tick of space tone that a character accounts for, since a line rests only on mark or silence. */
    private static final double SPACE_TICK = 0.3 / 22;

    private static final double CHANGE_OF_SPEED = 0.15;

    private final TtyFilters filters;
    private final Consumer<TtyCharacter> out;
    /** By speed, tick and pitch: from 1 for a bit of pure mark to -1 for pure space. */
    private final float[][][] leads = new float[BIT_TICKS.length][TtyFilters.MEMORY][TtyFilters.PITCHES];
    /** By speed and tick: the best sequence whose last character starts just then. */
    private final @Nullable Link[][] startingAt = new Link[BIT_TICKS.length][TtyFilters.MEMORY];
    /** By tick: the best sequence whose last character starts then or earlier. */
    private final @Nullable Link[] best = new Link[TtyFilters.MEMORY];

    /** The leads of the character being scored: each of its bits, and then its last half stop bit. */
    private final float[][] bits = new float[TtyCharacter.BITS + 1][];

    private long decidedUntil = Long.MIN_VALUE;

    TtyFramer(TtyFilters filters, Consumer<TtyCharacter> out) {
        this.filters = filters;
        this.out = out;
    }

    void tick() {
        long now = filters.now();
        long start = now - SPAN;
        Link leader = best[TtyFilters.slot(start - 1)];
        for (int speed = 0; speed < BIT_TICKS.length; speed++) {
            measureBit(speed, now);
            Link link = characterAt(speed, start);
            startingAt[speed][TtyFilters.slot(start)] = link;
            if (link != null && link.total > total(leader)) {
                leader = link;
            }
        }
        best[TtyFilters.slot(start)] = leader;
        decide(leader, now);
    }

    /** Whether a character has been found that is not yet decided. */
    boolean hasMore() {
        Link leader = best[TtyFilters.slot(filters.now() - SPAN)];
        return leader != null && leader.start >= decidedUntil;
    }

    private void measureBit(int speed, long end) {
        int bit = BIT_TICKS[speed];
        double band = filters.band(end, bit);
        float[] lead = leads[speed][TtyFilters.slot(end)];
        for (int pitch = 0; pitch < lead.length; pitch++) {
            lead[pitch] = (float) ((filters.tone(true, pitch, end, bit) - filters.tone(false, pitch, end, bit)) / band);
        }
    }

    private @Nullable Link characterAt(int speed, long start) {
        int bit = BIT_TICKS[speed];
        for (int at = 0; at < TtyCharacter.BITS; at++) {
            bits[at] = leads[speed][TtyFilters.slot(start + (at + 1L) * bit)];
        }
        bits[TtyCharacter.BITS] = leads[speed][TtyFilters.slot(start + (long) TtyCharacter.BITS * bit + bit / 2 - 1)];
        int pitch = -1;
        double score = LEAST_SCORE;
        for (int tried = 0; tried < TtyFilters.PITCHES; tried++) {
            double found = score(tried);
            if (found > score) {
                score = found;
                pitch = tried;
            }
        }
        return pitch < 0 ? null : join(speed, start, pitch, score);
    }

    /** Puts a character at the end of the sequence that suits it best, if any does. */
    private @Nullable Link join(int speed, long start, int pitch, double score) {
        int bit = BIT_TICKS[speed];
        long length = (long) TtyCharacter.BITS * bit;
        double closing = lead(speed, start + length + bit / 2 - 1, pitch);
        Link before = best[TtyFilters.slot(start - length + 3)];
        double total = total(before) - (before != null && before.bitTicks != bit ? CHANGE_OF_SPEED : 0);
        // Silence and then a lead-in would pass for LTRS, so only a character in step may lack its start bit.
        boolean opens = -lead(speed, start + bit, pitch) >= 0.55 * Math.max(closing, score);
        if (!opens) {
            total = Double.NEGATIVE_INFINITY;
        }
        // The pause between two keys would pass for a lost start bit too. So such a character earns nothing for being
        // in step, and must be about as clear as the last.
        double reward = opens ? IN_STEP : 0;
        // 1.5 or 2 stop bits, from a clock that may be a little off.
        for (int gap = bit * 15 / 2 - 5; gap <= bit * 8 + 5; gap++) {
            Link last = startingAt[speed][TtyFilters.slot(start - gap)];
            if (last != null
                    && last.leadsTo(pitch, score)
                    && (opens || score >= last.score / 2)
                    && last.total + reward * last.closing > total) {
                total = last.total + reward * last.closing;
                before = last;
            }
        }
        total += score - LEAST_SCORE;
        for (long end = start + bit; end < start + length; end += bit) {
            total += SPACE_TICK * bit * Math.max(0, -lead(speed, end, pitch));
        }
        return Double.isInfinite(total) ? null : new Link(start, bit, pitch, score, closing, total, before);
    }

    private double score(int pitch) {
        double opening = -bits[0][pitch];
        double closing = ((double) bits[TtyCharacter.BITS - 1][pitch] + bits[TtyCharacter.BITS][pitch]) / 2;
        double sum = opening + closing;
        // Plain comparisons, since Math.min is a slow call under the quick compiler, and this is the hottest loop.
        double worst = opening < closing ? opening : closing;
        double nextWorst = opening < closing ? closing : opening;
        for (int at = 1; at < TtyCharacter.BITS - 1; at++) {
            double data = Math.abs((double) bits[at][pitch]);
            sum += data;
            if (data < worst) {
                nextWorst = worst;
                worst = data;
            } else if (data < nextWorst) {
                nextWorst = data;
            }
        }
        double mean = sum / TtyCharacter.BITS;
        // A lost packet may take one bit. If two are missing, part of this is the silence beside a character.
        if (nextWorst < 0.15 * mean) {
            return 0;
        }
        // A steady tone fits six bits of the seven, so the wrong tone at either end has to cost more than one bit.
        return (mean + nextWorst) / 2 + (worst < 0 ? 1.5 * worst : 0);
    }

    private double lead(int speed, long end, int pitch) {
        return leads[speed][TtyFilters.slot(end)][pitch];
    }

    /** Says whether all of the sequence is decided. */
    private boolean decide(@Nullable Link link, long now) {
        if (link == null) {
            return true;
        }
        long age = now - link.start;
        if (link.start < decidedUntil || age >= TtyFilters.MEMORY) {
            // Nothing older is needed again, and a long call must not keep it.
            link.before = null;
            return true;
        }
        if (!decide(link.before, now) || age < DELAY || (age < DELAY + DOUBT && hasClearerRival(link))) {
            return false;
        }
        decidedUntil = link.start + (TtyCharacter.BITS - 1L) * link.bitTicks;
        out.accept(TtyCharacter.measure(filters, link.start, link.bitTicks, link.pitch));
        return true;
    }

    private boolean hasClearerRival(Link link) {
        for (@Nullable Link[] atOneSpeed : startingAt) {
            for (long start = link.start; start < link.start + (TtyCharacter.BITS - 1L) * link.bitTicks; start++) {
                Link rival = atOneSpeed[TtyFilters.slot(start)];
                if (rival != null && rival.score > 2 * link.score) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double total(@Nullable Link link) {
        return link == null ? 0 : link.total;
    }

    /** The last character of a sequence, with the score of the whole. */
    private static final class Link {
        final long start;
        final int bitTicks;
        final int pitch;
        final double score;
        /** How plainly its stop bit lasts the full 1.5 bits. */
        final double closing;

        final double total;

        @Nullable
        Link before;

        Link(long start, int bitTicks, int pitch, double score, double closing, double total, @Nullable Link before) {
            this.start = start;
            this.bitTicks = bitTicks;
            this.pitch = pitch;
            this.score = score;
            this.closing = closing;
            this.total = total;
            this.before = before;
        }

        /** Whether this is good enough, and near enough in pitch, to set the pace for the next character. */
        boolean leadsTo(int nextPitch, double nextScore) {
            return Math.abs(pitch - nextPitch) <= 1 && score >= nextScore / 2;
        }
    }
}

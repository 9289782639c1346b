package org.ringback.signal;

/**
 * A stretch of sound that has the shape of a character, and how well it has it.
 *
 * @param start the tick at which its start bit began
 * @param clarity by how much of the band's power the right tone leads the other, from 0 to 1, over all bits
 * @param weakest the same, in its worst bit
 * @param level of its tones, in decibels
 * @param ripple how far its bits stray from the level of their tone, in decibels
 * @param twist how far the levels of its two tones are apart, in decibels
 */
record TtyCharacter(
        long start, int code, int pitch, double clarity, double weakest, double level, double ripple, double twist) {
    /** A start bit, five data bits and the first stop bit. */
    static final int BITS = 7;

    static TtyCharacter measure(TtyFilters filters, long start, int bitTicks, int pitch) {
        int code = 0;
        double clarity = 0;
        double weakest = 1;
        double total = 0;
        Levels marks = new Levels();
        Levels spaces = new Levels();
        for (int bit = 0; bit < BITS; bit++) {
            long end = start + (bit + 1L) * bitTicks;
            double mark = filters.tone(true, pitch, end, bitTicks);
            double space = filters.tone(false, pitch, end, bitTicks);
            boolean isMark = bit == BITS - 1 || (bit > 0 && mark > space);
            double lead = (isMark ? mark - space : space - mark) / filters.band(end, bitTicks);
            code |= (isMark ? 1 : 0) << bit;
            clarity += lead / BITS;
            weakest = Math.min(weakest, lead);
            total += isMark ? mark : space;
            (isMark ? marks : spaces).add(decibels(isMark ? mark : space));
        }
        return new TtyCharacter(
                start,
                code >> 1 & 0x1F,
                pitch,
                clarity,
                weakest,
                decibels(total / BITS),
                Math.sqrt((marks.scatter() + spaces.scatter()) / BITS),
                Math.abs(marks.mean() - spaces.mean()));
    }

    /** Whether one sender could have made both. */
    boolean resembles(TtyCharacter other) {
        return Math.abs(pitch - other.pitch) <= 1 && Math.abs(level - other.level) <= 6;
    }

    private static double decibels(double power) {
        return 10 * Math.log10(power + 1);
    }

    private static final class Levels {
        private int count;
        private double sum;
        private double squares;

        void add(double level) {
            count++;
            sum += level;
            squares += level * level;
        }

        double mean() {
            return sum / count;
        }

        double scatter() {
            return Math.max(0, squares - sum * mean());
        }
    }
}

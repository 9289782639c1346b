package org.ringback.signal;

/** Notices TTY tones on a line. It does not read them. */
public final class ToneDetector {
    /** Short enough that a tone 5% off still falls in the filter. */
    private static final int WINDOW = Pcm.samples(4);

    private static final double QUIETEST = Pcm.powerAt(-50);
    /** A line's echo of our own tones comes back at least 6 dB down. */
    private static final double LOUDER_THAN_ECHO = Pcm.powerAt(TtySender.LEVEL_DBFS - 5);

    private static final int RUN = Pcm.samples(120) / WINDOW;

    private final double[] window = new double[WINDOW];
    private int filled;
    private int run;
    private int marks;
    private int spaces;

    /**
     * Whether these samples complete a stretch of both tones, about one character long.
     *
     * @param sending whether our own tones are going out, so that only what is too loud for an echo counts
     */
    public boolean hears(short[] samples, boolean sending) {
        boolean heard = false;
        for (short sample : samples) {
            window[filled++] = sample;
            if (filled == WINDOW) {
                filled = 0;
                heard |= weigh(sending ? LOUDER_THAN_ECHO : QUIETEST);
            }
        }
        return heard;
    }

    private boolean weigh(double quietest) {
        double power = Pcm.power(window);
        double mark = Pcm.powerOf(window, 0, WINDOW, TtySender.MARK_HERTZ);
        double space = Pcm.powerOf(window, 0, WINDOW, TtySender.SPACE_HERTZ);
        if (power > quietest && Math.max(mark, space) > 0.55 * power) {
            run++;
            marks += mark > space ? 1 : 0;
            spaces += mark > space ? 0 : 1;
        } else {
            // A window that straddles two bits is muddy, so a miss only sets the run back.
            run = Math.max(0, Math.min(run, RUN) - 3);
        }
        boolean heard = run >= RUN && marks >= 4 && spaces >= 4;
        if (heard || run == 0) {
            run = 0;
            marks = 0;
            spaces = 0;
        }
        return heard;
    }
}

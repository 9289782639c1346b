package org.ringback.signal;

/** Reads Baudot tones from a stream of audio, at 45.45 or 50 baud. One receiver serves one line, on one thread. */
public final class TtyReceiver {
    /** Longer than the gap between the characters of a message. Noise can seem to promise more for ever. */
    private static final int HOLD_AT_MOST = Pcm.samples(250);

    private final StringBuilder text = new StringBuilder();
    private final TtyFilters filters = new TtyFilters();
    private final TtySquelch squelch = new TtySquelch(this::print);
    private final TtyFramer framer = new TtyFramer(filters, squelch::accept);
    private final TtyShifts shifts = new TtyShifts(this::show);
    private long samplesSinceCode;

    public TtyReceiver() {}

    /** Takes any number of samples at 8 kHz, and gives the text newly decided, which is usually none. */
    public String receive(short[] samples) {
        for (short sample : samples) {
            samplesSinceCode++;
            if (filters.add(sample)) {
                framer.tick();
                if (!framer.hasMore() || samplesSinceCode >= HOLD_AT_MOST) {
                    shifts.release();
                }
            }
        }
        String decided = text.toString();
        text.setLength(0);
        return decided;
    }

    /** The audio has stopped or paused: decides what is pending as if silence followed. The shift is kept. */
    public String flush() {
        return receive(new short[TtyFramer.DELAY * TtyFilters.TICK + HOLD_AT_MOST]);
    }

    /** The line was just queried or is known to be TTY, so a lone key is believed on less evidence from now on. */
    public void expectText() {
        squelch.expectText();
    }

    private void print(int code) {
        samplesSinceCode = 0;
        shifts.accept(code);
    }

    private void show(char character) {
        text.append(character);
        expectText();
    }
}

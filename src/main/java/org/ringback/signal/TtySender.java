package org.ringback.signal;

import java.util.List;

/** Turns text into Baudot tones at 45.45 baud. */
public final class TtySender {
    static final double MARK_HERTZ = 1400;
    static final double SPACE_HERTZ = 1800;
    /** About -10 dBm0, as a TTY sends. */
    static final double LEVEL_DBFS = -13;

    private static final int BIT = Pcm.samples(22);
    private static final int LEAD_IN = Pcm.samples(150);
    private static final int HOLD = Pcm.samples(300);
    /** The standard allows 1.5, but some receivers then lose characters. */
    private static final int STOP_BITS = 2;

    private final short[] samples;
    private int length;
    private double phase;

    private TtySender(int characters) {
        samples = new short[LEAD_IN + characters * (6 + STOP_BITS) * BIT + HOLD];
    }

    public static short[] tones(String text) {
        List<Integer> codes = Baudot.encode(text);
        TtySender sender = new TtySender(codes.size());
        sender.add(MARK_HERTZ, LEAD_IN);
        for (int code : codes) {
            sender.add(SPACE_HERTZ, BIT);
            for (int bit = 0; bit < 5; bit++) {
                sender.add((code >> bit & 1) == 1 ? MARK_HERTZ : SPACE_HERTZ, BIT);
            }
            sender.add(MARK_HERTZ, STOP_BITS * BIT);
        }
        sender.add(MARK_HERTZ, HOLD);
        return sender.samples;
    }

    /** The start of a text, as far as this many samples of its tones carry it. */
    public static String carriedBy(String text, int samples) {
        int codes = (samples - LEAD_IN) / ((6 + STOP_BITS) * BIT);
        int end = 0;
        while (end < text.length() && Baudot.encode(text.substring(0, end + 1)).size() <= codes) {
            end++;
        }
        return text.substring(0, end);
    }

    private void add(double hertz, int count) {
        double peak = Math.sqrt(2 * Pcm.powerAt(LEVEL_DBFS));
        for (int end = length + count; length < end; length++) {
            samples[length] = (short) (peak * Math.sin(phase));
            phase += 2 * Math.PI * hertz / Pcm.RATE;
        }
    }
}

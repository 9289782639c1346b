package org.ringback.signal;

import java.util.Arrays;

/**
 * Notices a sudden loud sound. A word spoken into a quiet line is sudden and loud too, so a sound with a pitch counts
 * only when it stays louder than talk does.
 */
final class Outburst {
    private static final double LOUD = Pcm.powerAt(-14);
    private static final double SCREAM = Pcm.powerAt(-6);
    /** 15 dB over the loudest frame of the half second before. */
    private static final double RISE = 30;

    private static final int BEFORE = 500 / Pcm.FRAME_MILLIS;
    /** The frames in which the sound may still be rising. */
    private static final int ATTACK = 3;

    private static final int LENGTH = 300 / Pcm.FRAME_MILLIS;

    /** The power of the latest frames, oldest first. What came before the tap is unknown, so nothing rises from it. */
    private final double[] past = new double[BEFORE + ATTACK];

    private int framesLeft;
    private double total;
    private double tonal;
    private double pitched;
    private int audible;

    Outburst() {
        Arrays.fill(past, Double.POSITIVE_INFINITY);
    }

    /** Takes the next frame, and says whether it completes one. */
    boolean ends(double power, boolean tone, boolean hasPitch) {
        if (framesLeft == 0 && power >= LOUD && Arrays.stream(past, 0, BEFORE).allMatch(old -> power > RISE * old)) {
            framesLeft = LENGTH;
            total = 0;
            tonal = 0;
            pitched = 0;
            audible = 0;
        }
        System.arraycopy(past, 1, past, 0, past.length - 1);
        past[past.length - 1] = power;
        if (framesLeft == 0) {
            return false;
        }
        total += power;
        tonal += tone ? power : 0;
        pitched += hasPitch ? power : 0;
        audible += power > LOUD / 10 ? 1 : 0;
        // A click on the line is over within two frames.
        return --framesLeft == 0
                && audible > 2
                && tonal < total / 3
                && (pitched < total / 5 || total / LENGTH >= SCREAM);
    }
}

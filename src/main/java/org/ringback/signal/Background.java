package org.ringback.signal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** Judges the last three seconds of a line as a whole: silent, evenly noisy, or neither. */
final class Background {
    /** Above a line's own hiss, and below the quietest voice that is recognised. */
    static final double SILENT = Pcm.powerAt(-54);

    /** Levels are taken over this many frames, which evens out the flutter of noise. */
    private static final int STRIDE = 5;

    private static final int STRIDES = 3000 / Pcm.FRAME_MILLIS / STRIDE;
    /** The loudest stride of a steady noise has at most this many times the power of the quietest. */
    private static final double WIDEST_SWING = 4;

    private final double[] levels = new double[STRIDES];
    private int strides;
    private int frames;
    private int tones;
    private double sum;

    /** Takes the next frame's power, and whether it held a signalling tone or ended a syllable. */
    Optional<SoundMeter.Sound> add(double power, boolean tone, boolean voice) {
        sum += power;
        tones += tone ? 1 : 0;
        frames++;
        if (!voice && frames < STRIDE) {
            return Optional.empty();
        }
        levels[strides % STRIDES] = sum / STRIDE;
        strides = voice || tones > STRIDE / 2 ? 0 : strides + 1;
        frames = 0;
        tones = 0;
        sum = 0;
        return strides < STRIDES
                ? Optional.empty()
                : judge(Arrays.stream(levels).summaryStatistics());
    }

    private static Optional<SoundMeter.Sound> judge(DoubleSummaryStatistics levels) {
        if (levels.getMax() < SILENT) {
            return Optional.of(SoundMeter.Sound.SILENCE);
        }
        boolean steady = levels.getMin() >= SILENT && levels.getMax() <= WIDEST_SWING * levels.getMin();
        return steady ? Optional.of(SoundMeter.Sound.STEADY_NOISE) : Optional.empty();
    }
}

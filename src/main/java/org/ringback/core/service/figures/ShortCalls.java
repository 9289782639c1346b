package org.ringback.core.service.figures;

import java.util.List;

/** Of a call taker's answered calls, the very short ones, and those of them that were followed by a redial. */
public record ShortCalls(int answered, int veryShort, int redialled) {
    public static final ShortCalls NONE = new ShortCalls(0, 0, 0);

    /** The normal quantile that leaves 1% above it. */
    private static final double Z = 2.326;
    /** With fewer, the normal approximation is poor, and one bad line could mark a person. */
    private static final int FEWEST_TO_MARK = 5;

    static ShortCalls of(List<JudgedCall> calls) {
        return new ShortCalls(
                calls.size(), (int) calls.stream().filter(JudgedCall::veryShort).count(), (int)
                        calls.stream().filter(JudgedCall::redialled).count());
    }

    public ShortCalls plus(ShortCalls other) {
        return new ShortCalls(answered + other.answered, veryShort + other.veryShort, redialled + other.redialled);
    }

    /** Whether the rate is above the centre's by more than chance would explain, by a one-sided score test. */
    public boolean standsOutFrom(ShortCalls centre) {
        double rate = (double) centre.redialled / Math.max(1, centre.answered);
        return redialled >= FEWEST_TO_MARK && redialled - answered * rate > Z * Math.sqrt(answered * rate * (1 - rate));
    }
}

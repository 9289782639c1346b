package org.ringback.core.service.whatif;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Answers;

/** The figures of one run, or of what really happened, counted in the same way. */
final class Score {
    private final List<PastPeriod.Real> calls;
    private final List<Reporting.Target> targets;
    private final int[] offered;
    private final int[] inTime;
    private final int[] offeredByHour = new int[24];
    private final int[] inTimeByHour = new int[24];
    private final LongPredicate chosenHours;
    private int offeredInChosen;
    private int inTimeInChosen;
    private int answered;
    private long waitMillis;
    private int dialled;
    private long callbackMillis;

    private Score(PastPeriod past, LongPredicate chosenHours) {
        this.chosenHours = chosenHours;
        calls = past.calls();
        targets = past.targets();
        offered = new int[targets.size()];
        inTime = new int[targets.size()];
        for (PastPeriod.Real call : calls) {
            offeredByHour[call.judged().hour()]++;
            offeredInChosen += isChosen(call) ? 1 : 0;
            count(offered, call, 0);
        }
    }

    static Score real(PastPeriod past, LongPredicate chosenHours) {
        Score score = new Score(past, chosenHours);
        for (PastPeriod.Real call : past.calls()) {
            if (call.row().answered()) {
                score.noteAnswer(call, call.row().waitMillis());
            }
            Optional.ofNullable(call.judged().callbackMillis()).ifPresent(score::noteCallback);
        }
        return score;
    }

    static Score simulated(
            PastPeriod past,
            LongPredicate chosenHours,
            List<Arrival> arrivals,
            List<Crew.Move> moves,
            Simulation.Setup setup,
            long seed) {
        Score score = new Score(past, chosenHours);
        long[] endedAt = new long[arrivals.size()];
        Simulation.run(arrivals, moves, setup, new SplittableRandom(seed), new Simulation.Observer() {
            @Override
            public void answered(int call, long at, int taker) {
                score.noteAnswer(past.calls().get(call), at - arrivals.get(call).at());
                endedAt[call] = at + arrivals.get(call).talkMillis();
            }

            @Override
            public void abandoned(int call, long at) {
                endedAt[call] = at;
            }

            @Override
            public void dialled(int call, long at) {
                score.noteCallback(at - endedAt[call]);
            }
        });
        return score;
    }

    private void noteAnswer(PastPeriod.Real call, long wait) {
        answered++;
        waitMillis += wait;
        count(inTime, call, wait);
        if (wait <= targets.get(0).within().toMillis()) {
            inTimeByHour[call.judged().hour()]++;
            inTimeInChosen += isChosen(call) ? 1 : 0;
        }
    }

    private boolean isChosen(PastPeriod.Real call) {
        return chosenHours.test(call.row().arrivedAt().toEpochMilli());
    }

    private void noteCallback(long delay) {
        dialled++;
        callbackMillis += delay;
    }

    /** Counts a call under each target that covers it and allows that wait. */
    private void count(int[] counts, PastPeriod.Real call, long wait) {
        for (int at = 0; at < counts.length; at++) {
            Reporting.Target target = targets.get(at);
            if ((!target.inBusyHour() || call.judged().inBusyHour())
                    && wait <= target.within().toMillis()) {
                counts[at]++;
            }
        }
    }

    @Nullable
    Double ofOffered(int target) {
        return Answers.share(inTime[target], offered[target]);
    }

    @Nullable
    Double ofOfferedIn(int hour) {
        return Answers.share(inTimeByHour[hour], offeredByHour[hour]);
    }

    int offeredInChosenHours() {
        return offeredInChosen;
    }

    @Nullable
    Double ofOfferedInChosenHours() {
        return Answers.share(inTimeInChosen, offeredInChosen);
    }

    @Nullable
    Double abandoned() {
        return Answers.share((long) calls.size() - answered, calls.size());
    }

    @Nullable
    Double meanWaitSeconds() {
        return Answers.share(waitMillis, answered * 1000L);
    }

    @Nullable
    Double meanCallbackSeconds() {
        return Answers.share(callbackMillis, dialled * 1000L);
    }
}

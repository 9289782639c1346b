package org.ringback.core.service.whatif;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ringback.core.service.Unworkable;
import org.ringback.core.service.period.CallRow;

/**
 * Fills in what the past does not say of its callers: how long an abandoned call would have talked, how long an
 * answered one would have waited, and what callback it would then have needed. All that is known stays as it was.
 */
final class CallerModel {
    private final List<PastPeriod.Real> calls;
    private final List<Long> talks;
    private final List<PastPeriod.Real> abandoned;
    private final Survival patience;

    /** @throws Unworkable if no call shows how long a talk takes */
    CallerModel(List<PastPeriod.Real> calls) {
        this.calls = calls;
        talks = calls.stream()
                .map(call -> call.row().talkMillis())
                .filter(Objects::nonNull)
                .toList();
        Unworkable.unless(
                !talks.isEmpty(),
                "No call was answered and finished in this period, so there is no handling time to go by.");
        abandoned = calls.stream().filter(call -> !call.row().answered()).toList();
        patience = Survival.of(calls.stream()
                .map(call -> new Survival.Watched(
                        call.row().waitMillis(), !call.row().answered(), 1))
                .toList());
    }

    List<Arrival> draw(SplittableRandom random) {
        List<Arrival> arrivals = new ArrayList<>(calls.size());
        for (PastPeriod.Real call : calls) {
            CallRow row = call.row();
            boolean ownCallback = call.callbackMillis() != null;
            PastPeriod.Real like =
                    ownCallback || !row.answered() || abandoned.isEmpty() ? call : any(abandoned, random);
            arrivals.add(new Arrival(
                    row.arrivedAt().toEpochMilli(),
                    row.talkMillis() == null ? any(talks, random) : row.talkMillis(),
                    row.answered() ? patience.beyond(row.waitMillis(), random) : row.waitMillis(),
                    row.answered() && ownCallback,
                    like.callbackMillis() != null,
                    requireNonNullElse(like.callbackMillis(), 0L),
                    like.priority()));
        }
        return arrivals;
    }

    private static <T> T any(List<T> all, SplittableRandom random) {
        return all.get(random.nextInt(all.size()));
    }
}

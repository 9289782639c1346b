package org.ringback.core.service.figures;

import static java.util.Objects.requireNonNullElse;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Where a target stands in an hour or a day that is still running.
 *
 * @param expected the calls still to come, or null with no history to tell from
 * @param missesLeft how many more calls may miss with the target still met at the end
 * @param toRecover how many calls in a row must be in time to get back to the goal
 */
public record Standing(
        Status status,
        int offered,
        int inTime,
        @Nullable Double ofOffered,
        @Nullable Integer expected,
        int missesLeft,
        int toRecover) {

    /** Keeps 1 - 0.9, which is just under 0.1, from costing a call. */
    private static final double ROUNDING = 1e-9;

    private static final double LOW_RESERVE = 0.25;

    /** {@code AT_RISK} and {@code BELOW} are warnings: the target can still be saved. */
    public enum Status {
        NO_CALLS,
        ON_TARGET,
        /** At the goal, but one more miss would take it under, or three quarters of the misses allowed are gone. */
        AT_RISK,
        BELOW,
        /** Even if every call that is expected were in time, it would end under the goal. */
        OUT_OF_REACH
    }

    public static Standing of(double goal, int offered, int inTime, OptionalDouble toCome) {
        Integer expected = toCome.isPresent() ? (int) Math.round(toCome.getAsDouble()) : null;
        int missed = offered - inTime;
        int allowed = allowed(goal, offered + requireNonNullElse(expected, 0));
        int toRecover = (int) Math.max(0, Math.ceil((goal * offered - inTime) / (1 - goal) - ROUNDING * (offered + 1)));
        Status status;
        if (offered == 0) {
            status = Status.NO_CALLS;
        } else if (toRecover > 0) {
            status = expected != null && toRecover > expected ? Status.OUT_OF_REACH : Status.BELOW;
        } else if (missed > 0 && (missed >= allowed(goal, offered + 1) || allowed - missed <= LOW_RESERVE * allowed)) {
            status = Status.AT_RISK;
        } else {
            status = Status.ON_TARGET;
        }
        return new Standing(
                status,
                offered,
                inTime,
                Answers.share(inTime, offered),
                expected,
                Math.max(0, allowed - missed),
                toRecover);
    }

    /** Of an hour that is over, which can neither slip nor be saved. */
    static Standing settled(double goal, int offered, int inTime) {
        Status status =
                offered == 0 ? Status.NO_CALLS : meets(goal, offered, inTime) ? Status.ON_TARGET : Status.OUT_OF_REACH;
        return new Standing(status, offered, inTime, Answers.share(inTime, offered), 0, 0, 0);
    }

    /** Whether a share is at its goal. */
    public static boolean meets(double goal, int offered, int inTime) {
        return offered - inTime <= allowed(goal, offered);
    }

    private static int allowed(double goal, int calls) {
        return (int) ((1 - goal + ROUNDING) * calls);
    }
}

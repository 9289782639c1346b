package org.ringback.core.service.whatif;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Unworkable;
import org.ringback.core.service.period.AnswerSettings;

/**
 * What a what-if changes, each day from {@code fromHour} until {@code toHour}, which may be on the next day. Equal
 * hours mean all day. Whatever is null stays as it was.
 *
 * @param extraTakers more call takers, or fewer
 * @param weekday the only day on which those hours start, or null for every day
 */
@RecordBuilder
public record Trial(
        int extraTakers,
        int fromHour,
        int toHour,
        @Nullable DayOfWeek weekday,
        @Nullable Duration wrapUp,
        @Nullable Double callbackShare,
        Reporting.Ringing.@Nullable Strategy strategy,
        @Nullable Duration ringTimeout,
        long seed)
        implements TrialBuilder.With {
    public static final Trial NO_CHANGE = new Trial(0, 0, 0, null, null, null, null, null, 1);

    public Trial {
        Unworkable.unless(
                extraTakers >= -100 && extraTakers <= 100, "The change in call takers must be from -100 to 100.");
        Unworkable.unless(
                fromHour >= 0 && fromHour <= 24 && toHour >= 0 && toHour <= 24, "An hour must be from 0 to 24.");
        Unworkable.unless(
                wrapUp == null || (!wrapUp.isNegative() && wrapUp.toMillis() <= 600_000),
                "The wrap-up time must be from 0 to 600 seconds.");
        Unworkable.unless(
                callbackShare == null || (callbackShare > 0 && callbackShare <= 1),
                "The callback share must be a fraction above 0, up to 1.");
        Unworkable.unless(
                ringTimeout == null || (ringTimeout.toSeconds() >= 1 && ringTimeout.toMillis() <= 120_000),
                "The ring time must be from 1 to 120 seconds.");
    }

    AnswerSettings appliedTo(AnswerSettings was) {
        return new AnswerSettings(
                requireNonNullElse(wrapUp, was.wrapUp()),
                requireNonNullElse(callbackShare, was.callbackShare()),
                new Reporting.Ringing(
                        requireNonNullElse(strategy, was.ringing().strategy()),
                        requireNonNullElse(ringTimeout, was.ringing().timeout()),
                        was.ringing().retry()));
    }

    boolean coversEveryHour() {
        return weekday == null && fromHour % 24 == toHour % 24;
    }

    boolean covers(LocalDateTime time) {
        int length = Math.floorMod(toHour - fromHour, 24);
        LocalDateTime shifted = time.minusHours(fromHour % 24);
        boolean inHours = length == 0 || shifted.getHour() < length;
        return inHours && (weekday == null || weekday == shifted.getDayOfWeek());
    }
}

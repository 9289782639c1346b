package org.ringback.core.service.figures;

import org.jspecify.annotations.Nullable;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;

/**
 * A call with all that the reports say of it. Every figure is a sum over these, and so is every list behind a figure.
 *
 * @param hour of the local day, 0 to 23
 * @param miss null if it met the main target, or is on no emergency line
 * @param redialled very short, and the same phone soon called again
 * @param callback where its last callback ended up
 * @param callbackMillis from its end to the first dialling of its caller
 */
public record JudgedCall(
        CallRow row,
        int hour,
        boolean inBusyHour,
        @Nullable String taker,
        Cause.@Nullable Miss miss,
        boolean veryShort,
        boolean redialled,
        CallbackRow.@Nullable End callback,
        @Nullable Long callbackMillis) {}

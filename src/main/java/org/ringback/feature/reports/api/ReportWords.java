package org.ringback.feature.reports.api;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Words;
import org.ringback.core.service.figures.Cause;
import org.ringback.core.service.period.CallbackRow;

/** The words of the report screens, for their files. A test keeps them the same as the console's terms.js. */
final class ReportWords {
    /** Those whose own names do not read well. */
    private static final Map<Enum<?>, String> NAMES = Map.ofEntries(
            Map.entry(LineKind.NINE_ONE_ONE, "9-1-1"),
            Map.entry(LineKind.TEN_DIGIT_EMERGENCY, "Ten-digit emergency"),
            Map.entry(LineKind.NON_EMERGENCY, "Non-emergency"),
            Map.entry(Source.VOIP, "VoIP"),
            Map.entry(Source.PBX, "PBX"),
            Map.entry(Source.UNKNOWN, "Not known"),
            Map.entry(Outcome.HANG_UP, "Hang-up"),
            Map.entry(Cause.EMPTY_ROOM, "Nobody was taking calls"),
            Map.entry(Cause.ON_EMERGENCY_CALLS, "Everyone on emergency calls"),
            Map.entry(Cause.IN_WRAP_UP, "In wrap-up"),
            Map.entry(Cause.RANG_UNANSWERED, "A phone rang unanswered"),
            Map.entry(Cause.CALLER_LEFT, "The caller left early"),
            Map.entry(Cause.OUT_OF_SIGHT, "Switch out of sight"),
            Map.entry(CallbackRow.End.ANSWERED, "Answered, by whom not said"),
            Map.entry(CallbackRow.End.NOT_SEEN, "Result not seen"));

    private ReportWords() {}

    static String of(Enum<?> constant) {
        return NAMES.getOrDefault(constant, Words.named(constant));
    }

    static String hour(int hour) {
        return String.format(Locale.ROOT, "%02d:00", hour);
    }

    static String band(TimesView.Band band) {
        String over = band.overSeconds() == null ? null : Words.seconds(Duration.ofSeconds(band.overSeconds()));
        String upTo = band.upToSeconds() == null ? null : Words.seconds(Duration.ofSeconds(band.upToSeconds()));
        if (over == null) {
            return "Up to " + upTo;
        }
        return upTo == null ? "Over " + over : over + " to " + upTo;
    }
}

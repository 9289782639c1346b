package org.ringback.core.history;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/**
 * Where a call's history check stands. Matches stay while a newer check runs, so a caller at risk is never briefly
 * taken for a safe one.
 *
 * @param check counts the checks asked for, so that a stale answer is known
 * @param earlierCalls other 9-1-1 calls from the number, of any kind
 * @param failedAt when the latest check failed, if it did
 */
@RecordBuilder
public record History(
        HistoryQuery query,
        int check,
        boolean checked,
        List<Match> matches,
        int earlierCalls,
        @Nullable Instant failedAt)
        implements HistoryBuilder.With {
    public static final History NOTHING_TO_CHECK = new History(HistoryQuery.NOTHING, 0, true, List.of(), 0, null);

    /** "No history" and "could not be checked" never look alike. */
    public enum Status {
        FOUND,
        POSSIBLE,
        NONE,
        UNKNOWN
    }

    public Status status() {
        if (matches.stream().anyMatch(match -> match.kind() != Match.Kind.POSSIBLE)) {
            return Status.FOUND;
        }
        if (!matches.isEmpty()) {
            return Status.POSSIBLE;
        }
        return checked && !query.equals(HistoryQuery.NOTHING) ? Status.NONE : Status.UNKNOWN;
    }

    public History asking(HistoryQuery next) {
        return next.equals(HistoryQuery.NOTHING)
                ? NOTHING_TO_CHECK.withCheck(check + 1)
                : new History(next, check + 1, false, matches, earlierCalls, null);
    }

    /** What matched, how often and when last. */
    public Finding describe(ZoneId zone) {
        String earlier =
                earlierCalls == 0 ? "" : " " + Words.count(earlierCalls, "earlier call") + " from this number.";
        return switch (status()) {
            case FOUND -> Rule.H1.finds("Domestic history: " + tally(zone) + "." + earlier);
            case POSSIBLE -> Rule.H2.finds("Possible domestic history: " + tally(zone) + "." + earlier);
            case NONE -> Rule.H1.finds("No domestic history for this " + keys() + "." + earlier);
            case UNKNOWN ->
                Rule.H1.finds(
                        checked
                                ? "History cannot be checked: there is no number or address to check by."
                                : "History has not been checked yet.");
        };
    }

    private String keys() {
        return query.addresses().isEmpty() ? "number" : query.numbers().isEmpty() ? "address" : "number or address";
    }

    private String tally(ZoneId zone) {
        StringJoiner tally = new StringJoiner("; ");
        for (Match.Kind kind : Match.Kind.values()) {
            List<Match> alike =
                    matches.stream().filter(match -> match.kind() == kind).toList();
            alike.stream()
                    .max(Comparator.comparing(Match::at))
                    .ifPresent(last -> tally.add(Words.count(alike.size(), "incident") + " " + kind.words() + " (last "
                            + last.typeCode() + " on " + LocalDate.ofInstant(last.at(), zone) + ")"));
        }
        return tally.toString();
    }
}

package org.ringback.core.model.history;

import static java.util.stream.Collectors.joining;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;

/**
 * Where a call's history check stands. Matches stay while a newer check runs, so a caller at risk is never briefly
 * taken for a safe one.
 *
 * @param check counts the checks asked for, so that a stale answer is known
 * @param moved the check under way differs from a finished one only by a newer position
 * @param matches those that hold a callback
 * @param onBlock those that are only shown
 * @param earlierCalls other 9-1-1 calls from the number, of any kind
 * @param failedAt when the latest check failed, if it did
 * @param askedAt since when an answer has been awaited, if one is
 * @param checkedAt when the latest answer came
 * @param unreadPlace the call has a place that cannot be read as an address (R5)
 * @param unplacedRecords some domestic records have no position, so no fix can be checked against them (R5)
 * @param otherAddresses those of the query that are not the present place (I10)
 * @param notices the notes and hazardous incidents that the same check found (G4)
 */
@RecordBuilder
public record History(
        HistoryQuery query,
        int check,
        boolean checked,
        boolean moved,
        List<Match> matches,
        List<Match> onBlock,
        List<PastAddress> pastAddresses,
        int earlierCalls,
        @Nullable Instant failedAt,
        @Nullable Instant askedAt,
        @Nullable Instant checkedAt,
        boolean unreadPlace,
        boolean unplacedRecords,
        List<String> otherAddresses,
        List<Notice> notices)
        implements HistoryBuilder.With {

    public static final History NOTHING_TO_CHECK = new History(
            HistoryQuery.NOTHING,
            0,
            true,
            false,
            List.of(),
            List.of(),
            List.of(),
            0,
            null,
            null,
            null,
            false,
            false,
            List.of(),
            List.of());

    /** "No history" and "could not be checked" never look alike. */
    public enum Status {
        FOUND,
        POSSIBLE,
        NONE,
        UNKNOWN
    }

    public Status status() {
        if (matches.stream().anyMatch(match -> match.kind().isCertain())) {
            return Status.FOUND;
        }
        if (!matches.isEmpty()) {
            return Status.POSSIBLE;
        }
        return checked && !query.equals(HistoryQuery.NOTHING) && gaps().isEmpty() ? Status.NONE : Status.UNKNOWN;
    }

    public boolean isAwaited() {
        return askedAt != null || !checked;
    }

    /** A check of the same keys leaves the last answer standing meanwhile. */
    public History asking(HistoryQuery next) {
        History asked = with(it -> it.query(next).check(check + 1).failedAt(null));
        if (next.equals(query)) {
            return asked;
        }
        boolean onlyMoved = (checked || moved)
                && !query.positions().isEmpty()
                && next.numbers().equals(query.numbers())
                && next.addresses().equals(query.addresses());
        // What a routing key led to is a stranger's, and past addresses count only for want of a present one (H3).
        boolean sameNumbers = next.numbers().containsAll(query.numbers());
        List<Match> standing = matches.stream()
                .filter(match -> sameNumbers && (!match.past() || next.needsPastAddresses()))
                .toList();
        return asked.with(
                it -> it.checked(false).moved(onlyMoved).matches(standing).notices(sameNumbers ? notices : List.of()));
    }

    public History answered(Found found, HistoryScope scope) {
        List<Match> all = Matching.of(query, found, scope);
        return with(it -> it.checked(true)
                .moved(false)
                .matches(all.stream().filter(Match::holds).toList())
                .onBlock(all.stream().filter(match -> !match.holds()).toList())
                .pastAddresses(found.pastAddresses())
                .earlierCalls(found.earlierCalls())
                .unplacedRecords(found.unplacedRecords())
                .notices(found.notices())
                .failedAt(null)
                .askedAt(null)
                .checkedAt(scope.now()));
    }

    public History failed(Instant now) {
        return with(it -> it.failedAt(now).checked(false).moved(false));
    }

    /** With only the matches of these records. */
    public History keeping(Set<IncidentId> records) {
        Predicate<Match> kept = match -> records.contains(match.incidentId());
        return withMatches(matches.stream().filter(kept).toList())
                .withOnBlock(onBlock.stream().filter(kept).toList());
    }

    /** G4: what officers must know of the place. */
    public Stream<Finding> hazards() {
        return notices.stream().flatMap(notice -> notice.warning().stream()).distinct();
    }

    public List<Match> allMatches() {
        return Stream.concat(matches.stream(), onBlock.stream()).toList();
    }

    /** What matched, how often and when last. It names no person, address or record. */
    public Finding describe(ZoneId zone) {
        String earlier =
                earlierCalls == 0 ? "" : " " + Words.count(earlierCalls, "earlier call") + " from this number.";
        String block = onBlock.isEmpty() ? "" : " Known only by the block: " + tally(zone) + ".";
        return switch (status()) {
            case FOUND -> Code.HISTORY_FOUND.of(tally(zone), earlier);
            case POSSIBLE -> Code.HISTORY_POSSIBLE.of(tally(zone), earlier);
            case NONE -> Code.NO_HISTORY.of(keys(), block, earlier);
            case UNKNOWN -> {
                if (!checked) {
                    yield Code.HISTORY_AWAITED.of();
                }
                String none = query.equals(HistoryQuery.NOTHING) ? "" : " Nothing was found by " + keys() + ".";
                yield gaps().isEmpty()
                        ? Code.NOTHING_TO_CHECK_BY.of()
                        : Code.HISTORY_PARTLY_CHECKED.of(String.join(", nor for ", gaps()), none, block, earlier);
            }
        };
    }

    /** R5: what the check could not cover. */
    private List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        if (unreadPlace) {
            gaps.add("a place that cannot be read as an address");
        }
        if (unplacedRecords && !query.positions().isEmpty()) {
            gaps.add("the caller's position against the records that have no position");
        }
        return gaps;
    }

    /** For the incident, which needs no supplement each time that a moving caller is checked again. */
    public Finding account(ZoneId zone) {
        return withChecked(checked || moved).describe(zone);
    }

    private String keys() {
        List<String> keys = new ArrayList<>();
        query.numbers().stream().findAny().ifPresent(any -> keys.add("number"));
        query.addresses().stream().findAny().ifPresent(any -> keys.add("address"));
        query.positions().stream().findAny().ifPresent(any -> keys.add("position"));
        return String.join(" or ", keys);
    }

    private String tally(ZoneId zone) {
        Set<IncidentId> sealed = allMatches().stream()
                .filter(Match::sealed)
                .map(Match::incidentId)
                .collect(Collectors.toSet());
        Map<String, List<Match>> sorts = allMatches().stream()
                .filter(match -> !sealed.contains(match.incidentId()))
                .sorted(Comparator.comparing((Match match) -> !match.order())
                        .thenComparing(Match::kind)
                        .thenComparing(Match::at, Comparator.reverseOrder()))
                .collect(Collectors.groupingBy(
                        match -> match.where(otherAddresses) + match.order(), LinkedHashMap::new, Collectors.toList()));
        return Stream.concat(
                        sorts.values().stream().map(alike -> tally(alike, zone)),
                        sealed.stream().limit(1).map(any -> SealedText.MATCHES))
                .collect(joining("; "));
    }

    private String tally(List<Match> alike, ZoneId zone) {
        Match last = alike.get(0);
        String count = (alike.size() > Matching.MOST ? "over " : "")
                + Words.count(Math.min(alike.size(), Matching.MOST), last.order() ? "order" : "incident");
        return count + (last.order() ? " in force " : " ") + last.where(otherAddresses) + " (last "
                + (last.order() ? "issued" : last.typeCode()) + " on " + LocalDate.ofInstant(last.at(), zone) + ")";
    }
}

package org.ringback.core.model.call;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.policy.Policy;

/**
 * R1: what a phone's recent calls have shown. The archive keeps it by number, so it outlasts those calls' time in
 * memory, and a restart.
 *
 * @param places where those calls came from, so that a record which is filed there later is found too
 */
public record PhoneRisk(List<Ground> grounds, HistoryQuery places) {
    public static final PhoneRisk NONE = new PhoneRisk(List.of(), HistoryQuery.NOTHING);

    /** The phones that a call may lead Ringback to ring, and how far back their calls count. */
    public record Query(List<PhoneNumber> numbers, Instant since) {
        public static Query of(Call call, Policy.Domestic policy) {
            return new Query(call.phones(), call.arrivedAt().minus(policy.riskLasts()));
        }

        public boolean covers(Entry entry) {
            return !entry.at.isBefore(since) && !Collections.disjoint(numbers, entry.numbers);
        }
    }

    /** What one call adds under each of its numbers. What it had from other calls is left out, and so lapses. */
    public record Entry(List<PhoneNumber> numbers, Instant at, PhoneRisk shown) {}

    /** Nothing until ALI has answered or failed, since the number may yet prove to be a routing key (S6). */
    public static Optional<Entry> entryOf(Call call) {
        return Optional.of(call).filter(it -> it.lookup() != Lookup.PENDING).map(PhoneRisk::entrySoFar);
    }

    public static Entry entrySoFar(Call call) {
        HistoryQuery keys = call.history().query();
        List<Ground> own = call.risk().grounds().stream()
                .filter(Ground::own)
                .map(it -> it.withOwn(false))
                .toList();
        Instant last = own.stream()
                .filter(it -> !it.kind().isRecord())
                .map(Ground::at)
                .reduce(
                        call.ending() == null ? call.arrivedAt() : call.ending().at(),
                        BinaryOperator.maxBy(Comparator.naturalOrder()));
        return new Entry(keys.numbers(), last, new PhoneRisk(own, keys.withNumbers(List.of())));
    }

    /** With a ground for each of these records that matches one of its places. */
    public PhoneRisk matching(Found found, HistoryScope scope) {
        List<Ground> matched = Matching.of(places, found, scope).stream()
                .filter(Match::holds)
                .map(match -> Ground.of(match).withOwn(false))
                .toList();
        return new PhoneRisk(Ground.union(grounds, matched), places);
    }
}

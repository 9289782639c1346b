package org.ringback.core.risk.gate;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.policy.Policy;

/**
 * R1 for a number that a person has typed, which may have no call in hand.
 *
 * @param check what the archive has just found for it. Null if it did not answer.
 * @param calls those in hand that have the number
 * @param domestic the domestic incidents in hand, which may be newer than the check
 */
public record NumberAssessor(
        PhoneNumber number,
        @Nullable Check check,
        List<RiskAssessor> calls,
        List<PriorIncident> domestic,
        Policy policy) {

    /** @param phone the grounds and places of the number's recent calls */
    public record Check(Instant askedAt, Found found, PhoneRisk phone) {}

    /** @param unchecked there may be grounds that are not among these */
    public record Findings(List<Ground> grounds, boolean unchecked) {
        public static final Findings NONE = new Findings(List.of(), false);

        /** Whether someone who has seen these has nothing to learn from those. */
        public boolean covers(Findings those) {
            return (unchecked || !those.unchecked) && concerns().containsAll(those.concerns());
        }

        private List<Concern> concerns() {
            return grounds.stream().map(Concern::of).toList();
        }
    }

    public static HistoryQuery query(PhoneNumber number) {
        return HistoryQuery.NOTHING.and(number, null);
    }

    /** An answer that came later than a callback would have waited for (R3) proves nothing safe. */
    public Findings assess(Instant now) {
        Check known = check == null ? new Check(Instant.EPOCH, Found.NOTHING, PhoneRisk.NONE) : check;
        boolean stale = known.askedAt.plus(policy.callbacks().waitForIdentity()).isBefore(now);
        boolean pending = calls.stream()
                .map(RiskAssessor::call)
                .anyMatch(call ->
                        call.lookup() == Lookup.PENDING || !call.history().checked());
        return new Findings(Ground.union(List.of(), grounds(known, now).toList()), stale || pending);
    }

    private Stream<Ground> grounds(Check known, Instant now) {
        HistoryScope scope = HistoryScope.of(policy, now);
        Found records = new Found(
                        Stream.concat(known.found.candidates().stream(), domestic.stream())
                                .toList(),
                        known.found.pastAddresses(),
                        0)
                .on(known.found.map());
        return Stream.of(
                        Matching.of(query(number), records, scope).stream()
                                .filter(Match::holds)
                                .map(Ground::of),
                        Ground.ofNotes(known.found.notices()),
                        known.phone.matching(Found.only(domestic).on(known.found.map()), scope).grounds().stream(),
                        calls.stream()
                                .flatMap(call ->
                                        call.assess(now, deadline -> !now.isBefore(deadline)).grounds().stream()))
                .flatMap(Function.identity());
    }
}

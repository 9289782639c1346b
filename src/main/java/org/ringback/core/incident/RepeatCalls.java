package org.ringback.core.incident;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.turn.Turn;

/** I7: joins a number's incomplete calls in one incident, and parts them again if they prove to be two callers'. */
public final class RepeatCalls {
    /** How many of an incident's calls each get a supplement, whatever they bring. */
    private static final int TOLD_OF = 20;

    private RepeatCalls() {}

    public static boolean hasIncidentToJoin(Turn turn, Call call) {
        return candidates(turn, call).findAny().isPresent();
    }

    static Optional<Incident> toJoin(Turn turn, Call call) {
        return candidates(turn, call)
                .filter(incident -> isProven(turn, incident, call))
                .findFirst();
    }

    /**
     * Two mobiles can look like one line until ALI answers, and what a person adds to a shared incident cannot be told
     * apart afterwards. So such a call waits a moment for ALI (C3), and then opens an incident of its own.
     */
    static boolean awaitsProof(Turn turn, Call call) {
        return !call.hasEvidence()
                && candidates(turn, call).findAny().isPresent()
                && toJoin(turn, call).isEmpty()
                && !turn.watch(call.id())
                        .reached(call.arrivedAt().plus(turn.policy.callbacks().waitForIdentity()));
    }

    private static Stream<Incident> candidates(Turn turn, Call call) {
        if (!call.isIncomplete()) {
            return Stream.empty();
        }
        Instant earliest = call.arrivedAt().minus(turn.policy.incidents().joinWithin());
        return turn.otherCallsFrom(call)
                .filter(other -> other.isIncomplete()
                        && (other.ending() == null || !other.ending().at().isBefore(earliest)))
                .sorted(Comparator.comparing(Call::arrivedAt).reversed())
                .flatMap(other -> turn
                        .incidentOf(other)
                        .filter(it -> it.isOpen() && it.restriction() == null && isOneCallers(turn, it, call))
                        .stream());
    }

    /** A record has shown the number to be a phone's own, or none is still to come that could show otherwise. */
    private static boolean isProven(Turn turn, Incident incident, Call call) {
        Call first = turn.call(incident.callIds().get(0));
        return first.lookup() == Lookup.FOUND
                || call.lookup() == Lookup.FOUND
                || (first.lookup() != Lookup.PENDING && call.lookup() != Lookup.PENDING);
    }

    /** X4. A reply that comes after the incident was closed or sealed is a conversation of its own. */
    static void joinIfReply(Turn turn, Call call) {
        if (call.incidentId() == null && call.isWaiting() && !call.link().parted()) {
            Optional.ofNullable(call.texts().repliesTo())
                    .flatMap(turn::find)
                    .flatMap(turn::incidentOf)
                    .filter(it -> it.isOpen() && it.restriction() == null && isOneCallers(turn, it, call))
                    .ifPresent(incident -> join(turn, call, incident));
        }
    }

    static void join(Turn turn, Call call, Incident incident) {
        List<CallId> earlier = turn.callsOf(incident);
        Call previous = turn.call(earlier.get(earlier.size() - 1));
        Incident joined = incident.joinedBy(call.id());
        // Who and where the caller is has been said. How this call went has not.
        List<Finding> said = previous.link().told().stream()
                .filter(it -> it.rule().isAboutTheCaller())
                .toList();
        // I10: what was typed on this call is the latest word on the place and the number.
        turn.put(joined.withOverrides(joined.overrides()
                .and(Overrides.of(call.interview(), turn.policy).withTypeCode(null))));
        turn.put(call.withLink(link -> link.withIncidentId(incident.id())).withLink(link -> link.withTold(said)));
        turn.note(call.id(), count(joined, call).orElseThrow());
    }

    static Optional<Finding> count(Incident incident, Call call) {
        int place = incident.placeOf(call.id());
        return Optional.of((place == TOLD_OF ? Code.CALL_JOINED_LAST_TOLD : Code.CALL_JOINED).of(place))
                .filter(joined -> place > 1);
    }

    /** Such a call gets no supplement, so that a stuck handset does not bury what a dispatcher must read. */
    static boolean isOnlyCounted(Turn turn, Incident incident, Call call) {
        Place place = Place.of(null, List.of(call), turn.policy.incidents());
        return incident.callIds().size() > TOLD_OF
                && call.answer() == null
                && !call.isText()
                && call.disposition() == null
                && (call.verdict() == null || !call.verdict().byPerson())
                && call.judgement().marks().isEmpty()
                && call.interview().replies().isEmpty()
                && !call.hasEvidence()
                && call.location().transfer() == null
                && turn.callbacksOf(call.id()).isEmpty()
                && call.history().hazards().allMatch(call.link().told()::contains)
                && call.history().allMatches().stream()
                        .allMatch(it -> incident.cited().contains(it.incidentId()))
                && (!place.isKnown()
                        || place.repeats(turn.caseOf(incident).networkPlaceBefore(call, turn.policy.incidents())))
                && incident.placeOf(call.id()) > TOLD_OF;
    }

    /** A rebid can still show that two calls which ALI had not named were two mobiles on one routing key. */
    public static boolean isAnothers(Turn turn, Call call) {
        return call.lookup() != Lookup.PENDING
                && turn.incidentOf(call)
                        .filter(it -> it.placeOf(call.id()) > 1
                                && turn.call(it.callIds().get(0)).lookup() != Lookup.PENDING
                                && !isOneCallers(turn, it, call))
                        .isPresent();
    }

    static void partIfAnothers(Turn turn, Call call) {
        if (isAnothers(turn, call)) {
            Incident incident = turn.incidentOf(call).orElseThrow();
            Finding why = Code.CALL_PARTED.of(incident.placeOf(call.id()), incident.number());
            turn.put(incident.withCallIds(incident.callIds().stream()
                            .filter(id -> !id.equals(call.id()))
                            .toList())
                    .supplemented(turn.now, why.text() + caution(incident), null));
            turn.put(call.withLink(link -> link.withIncidentId(null))
                    .withLink(link -> link.withSharedCallback(null))
                    .withLink(link -> link.withTold(List.of()))
                    .withLink(link -> link.withParted(true)));
            turn.note(call.id(), why);
        }
    }

    private static String caution(Incident incident) {
        return incident.revision() == 0 ? "" : " Check whether what people have added here was meant for that call.";
    }

    private static boolean isOneCallers(Turn turn, Incident incident, Call call) {
        Optional<PhoneNumber> first =
                turn.call(incident.callIds().get(0)).caller().ownNumber();
        return first.isPresent() && first.equals(call.caller().ownNumber());
    }
}

package org.ringback.core.location;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.turn.Turn;

/** Takes what an INVITE's references bring apart from the location that the call waits for. */
final class References {
    private static final int MOST_TYPES = 10;

    private References() {}

    /** A tower is shown, but C3 goes on waiting: the position that follows may have history. */
    static void locatedSoFar(Turn turn, Call call, LocationRecord answer) {
        if (call.location().bids().asking() != Bids.Asking.REFERENCES || call.lookup() != Lookup.PENDING) {
            return;
        }
        LocationRecord record = withData(call, answer);
        Call next = LocationRules.identified(turn, call, record);
        if (next.caller().ownAddress().isPresent() && next.caller().source() != Source.UNKNOWN) {
            LocationRules.take(turn, call, record);
        } else {
            turn.put(next);
        }
    }

    /** It is kept with the INVITE, so that it outlasts each later answer about the place. */
    static void dataFetched(Turn turn, Call call, LocationRecord data) {
        Invite invite = call.location().invite();
        if (invite == null) {
            return;
        }
        Call next = LocationRules.identified(
                turn,
                call.withLocation(it -> it.withInvite(invite.withRecord(combined(invite.record(), data)))),
                call.location().bids().byAli()
                        ? call.caller().record().filledFrom(data)
                        : combined(call.caller().record(), data));
        turn.put(next);
        if (call.lookup() != Lookup.PENDING) {
            LocationRules.explain(turn, next);
        }
    }

    /** An answer about the place, with the data that has come since it was asked for. */
    static LocationRecord withData(Call call, LocationRecord answer) {
        Invite invite = call.location().invite();
        return withTransfer(call, invite == null ? answer : combined(answer, invite.record()));
    }

    /** What the centre that transferred the call has said outlasts each later answer too. */
    static LocationRecord withTransfer(Call call, LocationRecord record) {
        Transfer transfer = call.location().transfer();
        return transfer == null ? record : transfer.over(record);
    }

    /** Each provider may name a service type, and their order of arrival must not decide between them. */
    private static LocationRecord combined(LocationRecord known, LocationRecord data) {
        LocationRecord both = known.filledFrom(data);
        if (known.classOfService() == null || data.classOfService() == null) {
            return both;
        }
        List<String> types = Stream.of((known.classOfService() + " " + data.classOfService()).split(" ", -1))
                .distinct()
                .limit(MOST_TYPES)
                .toList();
        boolean outranked = known.service().source() != data.service().source()
                && Service.ofTypes(types).source() == data.service().source()
                && data.service() != Service.UNKNOWN;
        return both.withClassOfService(String.join(" ", types))
                .withService(outranked ? data.service() : both.service());
    }

    /** A fetch that failed gives the old place back, which must not pass for a fresh fix. */
    static boolean isStale(Call call, LocationRecord answer) {
        Invite invite = call.location().invite();
        LocationRecord known = call.caller().record();
        return !(invite == null ? List.<String>of() : invite.record().problems()).containsAll(answer.problems())
                && answer.civic().equals(known.civic())
                && Objects.equals(answer.fix(), known.fix());
    }
}

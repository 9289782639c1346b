package org.ringback.feature.reports;

import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.service.period.Window;
import org.ringback.storage.format.Documents;

/**
 * What was done on a call, beyond answering it. A call counts once under each that holds. These are read from the
 * calls' own records, so they are right for every past month too.
 */
public enum CallService {
    TRANSFERRED_OUT(call -> call.disposition() == Disposition.TRANSFERRED
            || legs(call, DirectoryEntry.Kind.CENTRE).anyMatch(leg -> leg.state() == ThirdPartyLeg.State.HANDED_OVER)),
    TRANSFER_NOT_COMPLETED(call -> !TRANSFERRED_OUT.holds(call)
            && legs(call, DirectoryEntry.Kind.CENTRE).anyMatch(leg -> leg.transfer() && !leg.isUnderWay())),
    TRANSFERRED_IN(call -> call.location().transfer() != null),
    INTERPRETER_ASKED(
            call -> legs(call, DirectoryEntry.Kind.INTERPRETER).findAny().isPresent()),
    INTERPRETER_JOINED(call -> legs(call, DirectoryEntry.Kind.INTERPRETER)
            .anyMatch(leg -> leg.state() != ThirdPartyLeg.State.RINGING && leg.state() != ThirdPartyLeg.State.FAILED)),
    TTY_CALLER(call -> wroteBy(call, Carrier.TTY)),
    TTY_SENT(call -> call.tty().sent() > 0),
    TTY_NEVER_QUERIED(Call::wasNeverQueried),
    TEXT_BESIDE_VOICE(call -> !call.isText() && call.texts().heardAt() != null),
    TEXTED_BACK(call -> call.texts().textBack() == Texts.TextBack.SENT);

    /**
     * Most calls have none of these, and are not fetched. The stored names never change, and text cannot mimic them.
     */
    private static final String CANDIDATES = """
            SELECT document FROM calls WHERE created_ms >= ? AND created_ms < ? AND is_test = FALSE
            AND (never_queried = TRUE
            OR document LIKE '%"referrals":[{%' OR document LIKE '%"disposition":"TRANSFERRED"%'
            OR document LIKE '%"transfer":{%' OR document LIKE '%"texts":{%' OR document LIKE '%"transcript":[{%'
            OR document NOT LIKE '%"tty":{"sent":0,%')""";

    @SuppressWarnings("ImmutableEnumChecker") // None has any state.
    private final Predicate<Call> test;

    CallService(Predicate<Call> test) {
        this.test = test;
    }

    private boolean holds(Call call) {
        return test.test(call);
    }

    /** An hour at a time, so that no query is long. */
    static Map<CallService, Integer> count(Handle handle, Window period, ZoneId zone) {
        Map<CallService, Integer> counts = new EnumMap<>(CallService.class);
        for (Window hour : period.hours(zone)) {
            handle.select(CANDIDATES, hour.from().toEpochMilli(), hour.until().toEpochMilli())
                    .setFetchSize(100)
                    .map((row, context) -> Documents.read(row.getString(1), Call.class))
                    .forEach(call -> Stream.of(values())
                            .filter(service -> service.holds(call))
                            .forEach(service -> counts.merge(service, 1, Integer::sum)));
        }
        return counts;
    }

    private static Stream<ThirdPartyLeg> legs(Call call, DirectoryEntry.Kind kind) {
        return call.conversation().thirdParties().stream()
                .filter(leg -> leg.to().kind() == kind);
    }

    private static boolean wroteBy(Call call, Carrier carrier) {
        return call.transcript().entries().stream().anyMatch(entry -> entry.isCallers() && entry.carrier() == carrier);
    }
}

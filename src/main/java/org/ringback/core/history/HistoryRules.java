package org.ringback.core.history;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.caller.SourceRules;
import org.ringback.core.caller.TransferData;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Case;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** H1 to H3: keeps each call's history checked against all that has ever been known of the caller (R2). */
public final class HistoryRules {
    static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private static final Duration SUPERSEDED_RETRY_AFTER = Duration.ofMinutes(1);

    private HistoryRules() {}

    public static void review(Turn turn, Call seen) {
        Overrides given = turn.incidentOf(seen).map(Incident::overrides).orElse(Overrides.NONE);
        List<String> places = Stream.of(
                        seen.caller().ownAddress().stream(),
                        seen.interview().places(),
                        Stream.ofNullable(given.address()))
                .flatMap(Function.identity())
                .toList();
        HistoryQuery before = seen.history().query();
        HistoryQuery query = given.addTo(Overrides.of(seen.interview(), turn.policy)
                .addTo(withoutFalseNumber(seen)
                        .and(HistoryQuery.of(seen.caller()))
                        .and(transferredKeys(turn, seen))));
        for (String place : places) {
            query = query.and(null, place);
        }
        Case whole = turn.caseOf(seen);
        Call call = seen.withHistory(headedBy(
                        seen.history(),
                        query.bounded(),
                        whole.place(turn.policy.incidents()),
                        whole.typedPlace().orElse(null))
                .withUnreadPlace(!query.addresses().containsAll(places)));
        query = query.bounded();
        turn.put(call);
        Instant failedAt = call.history().failedAt();
        if (!query.equals(before)
                || (failedAt != null && turn.watch(call.id()).reached(failedAt.plus(retryAfter(turn, call))))) {
            if (!query.numbers().containsAll(before.numbers())) {
                turn.put(call.withPhoneRisk(PhoneRisk.NONE));
            }
            ask(turn, turn.call(call.id()), query);
        }
        History now = turn.call(call.id()).history();
        // While ALI is awaited, "none by number" is not yet worth a line.
        if (now.checked() && (call.lookup() != Lookup.PENDING || now.status() == History.Status.FOUND)) {
            turn.noteOnce(call.id(), now.describe(turn.policy.timeZone()));
        }
    }

    /** While the database is down, a stuck handset's thousands of calls must not all keep asking it. */
    private static Duration retryAfter(Turn turn, Call call) {
        return turn.state.successorOf(call.id()).isPresent() ? SUPERSEDED_RETRY_AFTER : RETRY_AFTER;
    }

    /** R2: the phone's own place at the centre that transferred it, where that centre's incident is elsewhere. */
    private static HistoryQuery transferredKeys(Turn turn, Call call) {
        return Optional.ofNullable(call.location().transfer())
                .map(Transfer::data)
                .map(TransferData::callerRecord)
                .map(record -> SourceRules.identify(null, LineInfo.NOTHING, record, turn.policy.numbers()))
                .map(HistoryQuery::of)
                .orElse(HistoryQuery.NOTHING);
    }

    /** I10: notes which addresses are not the present place, so that a match at one of them is said to be so. */
    static History headedBy(History history, HistoryQuery query, Place place, @Nullable String typed) {
        return history.withOtherAddresses(query.addresses().stream()
                .filter(address -> !address.equals(typed) && !place.repeats(address))
                .toList());
    }

    /** Checks the same keys again. An answer that is on its way is outdated by this. */
    public static void refresh(Turn turn, CallId id) {
        ask(turn, turn.call(id), turn.call(id).history().query());
        Instant asked = turn.call(id).history().askedAt();
        if (asked != null) {
            // Books the review that holds a callback if no answer comes.
            turn.watch(id).reached(asked.plus(turn.policy.callbacks().waitForIdentity()));
        }
    }

    /** For the gate, which wants a new answer, and can use one that is on its way. */
    public static void refreshUnlessAwaited(Turn turn, CallId id) {
        if (!turn.call(id).history().isAwaited()) {
            refresh(turn, id);
        }
    }

    static void checked(Turn turn, Call call, HistoryEvent.Checked answer) {
        if (answer.check() == call.history().check() && call.history().isAwaited()) {
            turn.put(call.withHistory(call.history()
                    .answered(answer.found().without(call.incidentId()), HistoryScope.of(turn.policy, turn.now))));
            turn.put(turn.call(call.id()).withPhoneRisk(answer.phone()));
        }
    }

    static void failed(Turn turn, Call call, int check) {
        if (check == call.history().check() && call.history().isAwaited()) {
            turn.put(call.withHistory(call.history().failed(turn.now)));
            turn.noteOnce(call.id(), Code.HISTORY_CHECK_FAILED.of());
        }
    }

    private static void ask(Turn turn, Call call, HistoryQuery query) {
        History history = call.history().asking(query);
        Call asking = call.withHistory(history.withAskedAt(requireNonNullElse(history.askedAt(), turn.now)));
        PhoneRisk.Query phone = PhoneRisk.Query.of(asking, turn.policy.history());
        HistoryScope scope = HistoryScope.of(turn.policy, turn.now);
        if (query.equals(HistoryQuery.NOTHING) && phone.numbers().isEmpty()) {
            turn.put(call.withHistory(history.answered(Found.NOTHING, scope)));
        } else {
            turn.put(asking);
            turn.emit(new Effect.CheckHistory(call.id(), history.check(), query, scope, phone));
        }
    }

    /** S6: the one key that a call gives up is an ANI that proves to stand for no phone, such as a routing key. */
    private static HistoryQuery withoutFalseNumber(Call call) {
        Caller caller = call.caller();
        HistoryQuery keys = call.history().query();
        PhoneNumber ani = call.ani();
        if (ani == null || caller.ownNumber().equals(Optional.of(ani))) {
            return keys;
        }
        boolean fixedLine = caller.source() == Source.WIRELINE || caller.source() == Source.PBX;
        return fixedLine && !ani.equals(caller.pani()) && !ani.equals(caller.callbackNumber())
                ? keys
                : keys.without(HistoryQuery.NOTHING.withNumbers(List.of(ani)));
    }
}

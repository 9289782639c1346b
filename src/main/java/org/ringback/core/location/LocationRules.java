package org.ringback.core.location;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.CallerText;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.Source;
import org.ringback.core.caller.SourceRules;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Policy;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** S1 and S4: asks who and where the caller is, takes the answers, and asks again while a wireless call is up. */
public final class LocationRules {
    /** After a restart, an older call's routing key may well be another caller's. */
    private static final Duration KEY_HELD_FOR = Duration.ofSeconds(30);

    private LocationRules() {}

    public static void begin(Turn turn, Call call) {
        if (call.location().dialogKey() == null) {
            askAli(turn, call);
        } else {
            ask(
                    turn,
                    call,
                    Bids.Asking.FRONT_DOOR,
                    new Effect.ReadInvite(call.id(), call.location().dialogKey()));
        }
    }

    /** Whatever was asked before a restart will not be answered now. */
    public static void resume(Turn turn, Call call) {
        Call idle = call.withLocation(
                location -> location.withBids(call.location().bids().withAsking(null)));
        turn.put(idle);
        if (call.lookup() != Lookup.PENDING) {
            return;
        }
        if (call.caller().pani() != null && call.arrivedAt().plus(KEY_HELD_FOR).isBefore(turn.now)) {
            notLocated(turn, idle, Lookup.NO_ANSWER);
        } else {
            askOnward(turn, idle);
        }
    }

    public static void review(Turn turn, Call call) {
        Bids bids = call.location().bids();
        if (!call.isLive()
                || bids.asking() != null
                || !mayMove(call)
                || whyNoRebid(turn, call).isPresent()) {
            return;
        }
        Policy.Rebids policy = turn.policy.rebids();
        if (turn.watch(call.id()).reached(bids.askedAt().plus(bids.rebids() == 0 ? policy.after() : policy.every()))) {
            rebid(turn, call);
        }
    }

    static Optional<String> whyNoRebid(Turn turn, Call call) {
        if (!call.isLive()) {
            return Optional.of("The call has ended, and its routing key may be another caller's by now.");
        }
        if (call.location().bids().byAli()) {
            return call.caller().pani() != null && RoutingKeys.of(turn).hasNewerCallOn(call)
                    ? Optional.of("A newer call now holds this call's routing key.")
                    : Optional.empty();
        }
        boolean askable = call.location().bids().asking() != null
                || (call.location().invite() != null
                        && !call.location().invite().locationUris().isEmpty());
        return askable ? Optional.empty() : Optional.of("This call brought nothing to ask for its location by.");
    }

    /** Does nothing while an answer is still awaited. */
    static void rebid(Turn turn, Call call) {
        if (call.location().bids().asking() != null) {
            return;
        }
        Call counted = call.withLocation(location -> location.withBids(
                call.location().bids().withRebids(call.location().bids().rebids() + 1)));
        if (call.location().bids().byAli() || call.location().invite() == null) {
            askAli(turn, counted);
        } else {
            // Data that has been fetched is in the record already.
            List<String> data = call.caller().record().service() == Service.UNKNOWN
                    ? call.location().invite().dataUris()
                    : List.of();
            ask(
                    turn,
                    counted,
                    Bids.Asking.REFERENCES,
                    new Effect.Dereference(
                            call.id(),
                            call.caller()
                                    .record()
                                    .withProblems(
                                            call.location().invite().record().problems()),
                            call.location().invite().locationUris(),
                            data));
        }
    }

    /**
     * A whole number that the call already has stands, since ALI may have been asked by it. After the answer, a blind
     * transfer may have put the centre's own caller ID on the caller's leg.
     */
    static void numberKnown(Turn turn, Call call, PhoneNumber ani) {
        if (call.answer() != null || (call.ani() != null && call.ani().isWhole())) {
            return;
        }
        Call named = identified(
                turn, call.withLocation(it -> it.withAni(ani)), call.caller().record());
        turn.put(named);
        if (call.lookup() == Lookup.NO_KEY) {
            turn.note(call.id(), Code.NUMBER_CAME_LATE.of());
            askAli(turn, turn.call(call.id()).withLocation(it -> it.withLookup(Lookup.PENDING)));
        }
    }

    /** What ALI says of the first number is another line's. The front door reads every identity by itself. */
    static void numberAsserted(Turn turn, Call call, PhoneNumber ani) {
        if (ani.equals(call.ani()) || call.location().dialogKey() != null) {
            return;
        }
        Bids bids = call.location().bids();
        Call named = identified(
                turn, call.withLocation(it -> it.withAni(ani).withLookup(Lookup.PENDING)), LocationRecord.NONE);
        if (bids.asking() == null) {
            askAli(turn, named);
        } else {
            turn.put(named.withLocation(it -> it.withBids(bids.withAsking(Bids.Asking.SUPERSEDED))));
        }
    }

    static void inviteRead(Turn turn, Call call, @Nullable Invite invite) {
        if (call.location().bids().asking() != Bids.Asking.FRONT_DOOR) {
            return;
        }
        Call read = call.withLocation(location -> location.withInvite(invite))
                .withLocation(
                        location -> location.withBids(call.location().bids().withAsking(null)));
        boolean placed = invite != null && invite.record().isLocated();
        turn.put(invite == null ? read : identified(turn, read, invite.record()));
        if (invite != null && placed) {
            take(turn, read, invite.record());
        }
        if (invite == null || !placed || invite.refersElsewhere()) {
            askOnward(turn, turn.call(call.id()));
        }
    }

    /** A re-INVITE or an UPDATE has brought a newer location. */
    static void moved(Turn turn, Call call, Invite update) {
        boolean placed = update.record().isLocated();
        if (!placed && update.locationUris().isEmpty()) {
            return;
        }
        Invite first = requireNonNullElse(call.location().invite(), update);
        Bids bids = call.location().bids().withByAli(false);
        boolean awaited = bids.asking() == Bids.Asking.REFERENCES || bids.asking() == Bids.Asking.ALI;
        Call next = call.withLocation(location -> location.withInvite(
                        update.locationUris().isEmpty() ? first : first.withLocationUris(update.locationUris())))
                .withLocation(location -> location.withBids(awaited ? bids.withAsking(Bids.Asking.SUPERSEDED) : bids));
        turn.put(next);
        if (placed) {
            take(turn, next, call.caller().record().movedTo(update.record()));
        } else {
            rebid(turn, next);
        }
    }

    static void located(Turn turn, Call call, LocationRecord answer) {
        Bids.Asking asked = call.location().bids().asking();
        Call idle = call.withLocation(
                location -> location.withBids(call.location().bids().withAsking(null)));
        LocationRecord known = call.caller().record();
        boolean first = call.lookup() != Lookup.FOUND;
        LocationRecord whole = asked == Bids.Asking.REFERENCES ? References.withData(call, answer) : answer;
        LocationRecord record =
                whole.callbackNumber() == null ? whole.withCallbackNumber(known.callbackNumber()) : whole;
        if (asked == null || isSuperseded(turn, call)) {
            return;
        }
        if (isAnothers(turn, call, record)) {
            // S6: whoever the answer is about, it shows that the ANI is a routing key, and so no number to ring.
            boolean unmasked = first && record.pani() != null && record.pani().equals(call.ani());
            notLocated(
                    turn, unmasked ? identified(turn, idle, known.withPani(record.pani())) : idle, Lookup.KEY_REUSED);
        } else if (asked == Bids.Asking.ALI && !first && !known.problems().containsAll(record.problems())) {
            notLocated(turn, idle, Lookup.UNREADABLE);
        } else if (asked == Bids.Asking.REFERENCES && !record.isLocated() && call.lookup() == Lookup.PENDING) {
            turn.put(identified(turn, idle, record));
            askAli(turn, turn.call(call.id()));
        } else if (asked == Bids.Asking.REFERENCES && References.isStale(call, record)) {
            notLocated(turn, identified(turn, idle, record), Lookup.NOT_FETCHED);
        } else if (asked == Bids.Asking.ALI && call.location().invite() != null) {
            take(turn, idle, record.over(call.location().invite().record()));
        } else {
            take(turn, idle, record);
        }
    }

    /** It names another phone than before, or is for a routing key that the call gave up a while ago. */
    private static boolean isAnothers(Turn turn, Call call, LocationRecord record) {
        PhoneNumber known = call.caller().record().callbackNumber();
        boolean released = call.ending() != null
                && (call.ending().at().plus(KEY_HELD_FOR).isBefore(turn.now)
                        || RoutingKeys.of(turn)
                                .hadNewerCallOn(call, call.location().bids().askedAt()));
        return (call.lookup() == Lookup.FOUND && known != null && !known.equals(record.callbackNumber()))
                || (released
                        && call.location().bids().asking() == Bids.Asking.ALI
                        && record.pani() != null
                        && record.pani().equals(call.ani()));
    }

    /** Drops an answer that the call itself has overtaken, and asks afresh. */
    private static boolean isSuperseded(Turn turn, Call call) {
        if (call.location().bids().asking() != Bids.Asking.SUPERSEDED) {
            return false;
        }
        Call idle = call.withLocation(
                location -> location.withBids(call.location().bids().withAsking(null)));
        turn.put(idle);
        if (call.location().invite() != null
                && !call.location().invite().locationUris().isEmpty()) {
            rebid(turn, idle);
        } else if (call.location().bids().byAli()) {
            askAli(turn, idle);
        }
        return true;
    }

    /** A rebid that brings nothing takes nothing away. */
    static void notLocated(Turn turn, Call call, Lookup why) {
        if (isSuperseded(turn, call)) {
            return;
        }
        boolean known = call.lookup() == Lookup.FOUND || call.caller().record().isLocated();
        Call next = call.withLocation(location -> location.withBids(
                        call.location().bids().withAsking(null).adding(new Bids.Entry(turn.now, why, null))))
                .withLocation(location -> location.withLookup(known ? Lookup.FOUND : why));
        turn.put(next);
        turn.noteOnce(call.id(), known ? Code.REBID_BROUGHT_NOTHING.of(why.finding()) : why.finding());
        explain(turn, next);
    }

    static Call identified(Turn turn, Call call, LocationRecord record) {
        return call.withLocation(location -> location.withCaller(SourceRules.identify(
                call.ani(), call.location().lineInfo(), References.withTransfer(call, record), turn.policy.numbers())));
    }

    static void take(Turn turn, Call call, LocationRecord record) {
        Call next = identified(turn, call, record).withLocation(location -> location.withLookup(Lookup.FOUND));
        turn.put(next.withLocation(location -> location.withBids(
                call.location().bids().adding(new Bids.Entry(turn.now, Lookup.FOUND, next.caller())))));
        if (call.lookup() != Lookup.PENDING && !next.caller().equals(call.caller())) {
            turn.note(call.id(), Code.NEWER_LOCATION.of());
        }
        explain(turn, next);
    }

    static void explain(Turn turn, Call call) {
        CallerText.findings(call.caller()).forEach(finding -> turn.noteOnce(call.id(), finding));
    }

    /** The INVITE's location references, else ALI: a gateway's call may bring only a number or a routing key. */
    private static void askOnward(Turn turn, Call call) {
        Invite invite = call.location().invite();
        if (invite != null && invite.refersElsewhere()) {
            Effect fetch = new Effect.Dereference(call.id(), invite.record(), invite.locationUris(), invite.dataUris());
            if (!invite.locationUris().isEmpty()) {
                ask(turn, call, Bids.Asking.REFERENCES, fetch);
                return;
            }
            turn.emit(fetch);
        }
        if (invite == null || !invite.record().isLocated()) {
            askAli(turn, call);
        }
    }

    private static void askAli(Turn turn, Call call) {
        PhoneNumber key = aliKey(call);
        if (key == null || !key.isNorthAmerican()) {
            notLocated(turn, call, Lookup.NO_KEY);
            return;
        }
        boolean byAli = call.location().invite() == null
                || call.location().invite().locationUris().isEmpty();
        ask(
                turn,
                call.withLocation(
                        location -> location.withBids(call.location().bids().withByAli(byAli))),
                Bids.Asking.ALI,
                new Effect.LookUp(call.id(), key));
    }

    /** The front door reads every identity in an INVITE, and the switch only the first. */
    private static @Nullable PhoneNumber aliKey(Call call) {
        if (call.location().dialogKey() != null && call.caller().pani() != null) {
            return call.caller().pani();
        }
        Invite invite = call.location().invite();
        PhoneNumber asserted = invite == null ? null : invite.record().callbackNumber();
        return asserted != null && asserted.isNorthAmerican() ? asserted : call.ani();
    }

    private static void ask(Turn turn, Call call, Bids.Asking whom, Effect request) {
        turn.put(call.withLocation(location ->
                location.withBids(call.location().bids().withAsking(whom).withAskedAt(turn.now))));
        turn.emit(request);
    }

    /** A call of unknown kind that has a routing key or a location reference is most likely wireless. */
    private static boolean mayMove(Call call) {
        Caller caller = call.caller();
        return caller.source() == Source.WIRELESS
                || (caller.source() == Source.UNKNOWN
                        && (caller.pani() != null || !call.location().bids().byAli()));
    }
}

package org.ringback.core.location;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** A4: asks the centre that transferred a call what it knows, and takes its number and place as any other. */
public final class IncomingTransfers {
    private IncomingTransfers() {}

    static void announced(Turn turn, Call call, TransferNotice notice) {
        Transfer known = call.location().transfer();
        if (known != null && (known.notice().eidoUri() != null || notice.eidoUri() == null)) {
            return;
        }
        Transfer transfer = Transfer.announced(notice, turn.now);
        put(turn, call, transfer);
        if (notice.eidoUri() == null) {
            turn.noteOnce(call.id(), transfer.origin());
        }
        // The front door reads its own calls' references.
        if (call.location().dialogKey() == null) {
            follow(turn, turn.call(call.id()), notice.locationUris());
        }
    }

    /** Asks at each stage, with each rebid, and as often as timed rebids go while the call is up. */
    public static void review(Turn turn, Call call) {
        Transfer transfer = call.location().transfer();
        String uri = transfer == null ? null : transfer.notice().eidoUri();
        if (transfer == null || uri == null) {
            return;
        }
        Transfer.Stage stage = Transfer.Stage.of(call);
        Bids bids = call.location().bids();
        boolean rebid = bids.rebids() > 0 && bids.askedAt().isAfter(transfer.askedAt());
        if (stage != transfer.askedFor() || (call.isLive() && (rebid || isDue(turn, call, transfer.askedAt())))) {
            put(
                    turn,
                    call,
                    transfer.withAskedFor(stage)
                            .withAskedAt(turn.now)
                            .withAnswered(transfer.answered() && stage == transfer.askedFor()));
            turn.emit(new Effect.ReadTransfer(call.id(), uri, stage));
            if (call.isLive()) {
                turn.wake(call.id(), turn.now.plus(turn.policy.rebids().every()));
            }
        }
    }

    private static boolean isDue(Turn turn, Call call, Instant askedAt) {
        return turn.watch(call.id()).reached(askedAt.plus(turn.policy.rebids().every()));
    }

    static void read(Turn turn, Call call, Transfer.Stage stage, TransferData data) {
        Transfer before = call.location().transfer();
        if (before == null) {
            return;
        }
        // An answer that has been overtaken may still be the only one.
        boolean current = stage == before.askedFor();
        boolean newest = current || before.data() == null;
        Transfer transfer = (current ? before.withAnswered(true).withProblem(null) : before)
                .withData(newest ? data : before.data())
                .withAtRisk(before.atRisk() || data.atRisk());
        put(turn, call, transfer);
        turn.noteOnce(call.id(), transfer.origin());
        transfer.incident().ifPresent(theirs -> turn.noteOnce(call.id(), theirs));
        transfer.warning().ifPresent(warning -> turn.noteOnce(call.id(), warning));
        if (newest && !data.equals(before.data())) {
            take(turn, turn.call(call.id()), before.data(), data);
        }
    }

    static void notRead(Turn turn, Call call, Transfer.Stage stage, String why) {
        Transfer transfer = call.location().transfer();
        if (transfer != null && stage == transfer.askedFor()) {
            put(turn, call, transfer.withAnswered(true).withProblem(why));
            turn.noteOnce(call.id(), transfer.origin());
            turn.noteOnce(call.id(), Code.TRANSFER_UNREAD.of(why));
        }
    }

    private static void take(Turn turn, Call call, @Nullable TransferData before, TransferData data) {
        LocationRecord known = call.caller().record();
        boolean moved = before != null
                && data.record().isLocated()
                && !before.record().movedTo(data.record()).equals(before.record());
        LocationRecord record = moved ? known.movedTo(data.record()) : known;
        Call next = LocationRules.identified(turn, call, record);
        if (data.record().isLocated()
                && (call.lookup() != Lookup.FOUND || !next.caller().equals(call.caller()))) {
            LocationRules.take(turn, call, record);
        } else {
            turn.put(next);
        }
        follow(turn, turn.call(call.id()), data.locationUris());
    }

    /** For a call that has no reference to its location yet. */
    private static void follow(Turn turn, Call call, List<String> locationUris) {
        Invite invite = call.location().invite();
        if (call.isLive() && (invite == null || invite.locationUris().isEmpty())) {
            LocationRules.moved(turn, call, new Invite(LocationRecord.NONE, null, null, null, locationUris, List.of()));
        }
    }

    private static void put(Turn turn, Call call, Transfer transfer) {
        turn.put(call.withLocation(it -> it.withTransfer(transfer)));
    }
}

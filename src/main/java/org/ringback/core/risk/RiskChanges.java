package org.ringback.core.risk;

import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryChanges;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.turn.Turn;

/** R1: carries a call's new grounds to the other calls of its phone and its incident. One of these lasts for a turn. */
public final class RiskChanges {
    private final Turn turn;
    private final Map<CallId, Shown> spread = new HashMap<>();

    public RiskChanges(Turn turn) {
        this.turn = turn;
    }

    /** Says whether there was news. In the end there is none, since grounds only add up. */
    public boolean spread() {
        boolean news = false;
        for (Call call : turn.changed().calls()) {
            Shown now = Shown.by(call);
            Shown was = requireNonNullElseGet(
                    spread.put(call.id(), now), () -> Shown.by(turn.state.records.calls.get(call.id())));
            if (!now.equals(was)) {
                news = true;
                turn.then(() -> passOn(turn.call(call.id()), now.grounds()));
            }
        }
        return news;
    }

    /** What a call means for the gates of other calls. */
    private record Shown(
            List<Ground> grounds,
            List<PhoneNumber> numbers,
            boolean checked,
            boolean live,
            @Nullable Transfer transfer) {
        static Shown by(@Nullable Call call) {
            return call == null
                    ? new Shown(List.of(), List.of(), true, false, null)
                    : new Shown(
                            call.risk().grounds().stream().filter(Ground::own).toList(),
                            call.history().query().numbers(),
                            call.history().checked(),
                            call.isLive(),
                            call.location().transfer());
        }
    }

    /** Reviews each call that lacks one of these grounds, or whose gate may be waiting for this call. */
    private void passOn(Call from, List<Ground> grounds) {
        List<Ground> passed = grounds.stream().map(it -> it.withOwn(false)).toList();
        for (Call other : turn.callsRelatedTo(from)) {
            List<Ground> known = other.risk().grounds();
            if (isAtTheGate(other)
                    || (HistoryChanges.isCurrent(turn, other)
                            && !Ground.union(known, passed).equals(known))) {
                turn.reviewAlone(other.id());
            }
        }
    }

    /** A callback that is held for anything but a late check waits for a person, and not for another call. */
    private boolean isAtTheGate(Call call) {
        return call.isLive()
                || turn.latestCallbackOf(call.id())
                        .filter(it -> it.state() == Callback.State.HELD
                                ? (it.hold() == HoldReason.UNCHECKED || it.hold() == HoldReason.TRANSFER_UNREAD)
                                : !it.isFinished())
                        .isPresent();
    }
}

package org.ringback.core.position;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** Sets a position ready or not. Each switch that has it keeps that, so it holds while Ringback is down. */
public final class Positions {
    /** Time for every switch to report a change that all were asked for. To copy sooner could undo a later one. */
    private static final Duration AGREE_WITHIN = Duration.ofSeconds(1);

    private Positions() {}

    static void setDuty(Turn turn, SetDuty command) {
        Position position = Roster.of(turn).position(command.position());
        List<String> reasons = turn.policy.answering().notReadyReasons();
        String reason = command.duty() != Duty.NOT_READY
                ? null
                : reasons.stream()
                        .filter(known -> known.equalsIgnoreCase(command.reason()))
                        .findFirst()
                        .orElseThrow(() ->
                                Refusal.conflict("The reason must be one of: " + String.join(", ", reasons) + "."));
        if (command.duty() == Duty.SIGNED_OUT) {
            turn.onCommit(() -> Roster.of(turn).vacate(position.id()));
        } else if (command.seated()) {
            turn.onCommit(() -> Roster.of(turn).sit(position.id(), command.by()));
        }
        if (command.duty() == Duty.WRAP_UP) {
            endWrapUpAfter(turn, position.id(), turn.policy.answering().longestWrapUp());
        }
        set(turn, position, command.duty(), reason);
    }

    static void reseat(Turn turn, Map<PositionId, String> people) {
        turn.onCommit(() -> people.forEach((position, person) -> {
            if (Roster.of(turn).personAt(position) == null) {
                Roster.of(turn).sit(position, person);
            }
        }));
    }

    /** An incomplete call has no wrap-up: its callback should ring the same call taker at once. */
    public static void afterCall(Turn turn, Call call) {
        Duration wrapUp = turn.policy.answering().wrapUp();
        if (call.answer() != null
                && !wrapUp.isZero()
                && !call.isIncomplete()
                && !call.isTest()
                && !call.isHandedOver()) {
            Roster.of(turn)
                    .find(call.answer().position())
                    .filter(position -> position.duty() == Duty.READY)
                    .ifPresent(position -> {
                        endWrapUpAfter(turn, position.id(), wrapUp);
                        set(turn, position, Duty.WRAP_UP, null);
                    });
        }
    }

    /** A wrap-up that is found with no end, as after a restart, gets the usual one. */
    static void changed(Turn turn, SwitchId from, Position position) {
        turn.onCommit(() -> Roster.of(turn).put(from, position));
        Map<SwitchId, Position> views = Roster.of(turn).views(position.id());
        Position before = views.remove(from);
        if ((before == null || !before.hasDutyOf(position))
                && !views.values().stream().allMatch(position::hasDutyOf)) {
            turn.wake(
                    turn.now.plus(AGREE_WITHIN), position.id().value(), new PositionEvent.DutyDiffered(position.id()));
        }
        if (position.duty() == Duty.WRAP_UP
                && !Roster.of(turn)
                        .wrapUpEnds
                        .getOrDefault(position.id(), Instant.MIN)
                        .isAfter(turn.now)) {
            endWrapUpAfter(turn, position.id(), turn.policy.answering().wrapUp().plusSeconds(1));
        }
    }

    /** For a duty that was set on one switch alone, or while another had no link. */
    static void align(Turn turn, PositionId id) {
        Roster.of(turn)
                .find(id)
                .ifPresent(position -> Roster.of(turn).views(id).forEach((on, view) -> {
                    if (!view.hasDutyOf(position)) {
                        turn.emit(new Effect.SetDuty(on, view.withDuty(position.duty(), position.reason())));
                    }
                }));
    }

    static void wrapUpDue(Turn turn, PositionId id) {
        if (!Roster.of(turn).wrapUpEnds.getOrDefault(id, Instant.MIN).isAfter(turn.now)) {
            Roster.of(turn)
                    .find(id)
                    .filter(position -> position.duty() == Duty.WRAP_UP)
                    .ifPresent(position -> set(turn, position, Duty.READY, null));
        }
    }

    private static void endWrapUpAfter(Turn turn, PositionId id, Duration span) {
        Instant end = turn.now.plus(span);
        turn.onCommit(() -> Roster.of(turn).wrapUpEnds.put(id, end));
        turn.wake(end, id.value(), new PositionEvent.WrapUpDue(id));
    }

    private static void set(Turn turn, Position was, Duty duty, @Nullable String reason) {
        turn.onCommit(() -> Roster.of(turn).expect(was.withDuty(duty, reason)));
        Roster.of(turn)
                .views(was.id())
                .forEach((on, view) -> turn.emit(new Effect.SetDuty(on, view.withDuty(duty, reason))));
    }
}

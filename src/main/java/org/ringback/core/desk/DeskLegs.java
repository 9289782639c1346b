package org.ringback.core.desk;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.Roster;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** The latest leg that each position has asked for, and its latest warning: one of each a position. None is stored. */
public final class DeskLegs implements SubjectState {
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);
    /** With the link down, the end of a ring is never reported. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Map<PositionId, Leg> legs = new HashMap<>();
    private final Map<PositionId, DialPad.Warning> warnings = new HashMap<>();

    /** How far a leg has got. */
    public enum Stage {
        ASKED,
        RINGING,
        /** It was answered, or has ended after it rang. */
        PAST_RINGING,
        /** The switch made no leg. */
        FAILED
    }

    private record Leg(DeskLegId id, String by, Stage stage) {}

    static DeskLegs of(Turn turn) {
        return turn.state.of(DeskLegs.class);
    }

    public Optional<Stage> stageOf(DeskLegId id) {
        return find(id).map(Leg::stage);
    }

    public Optional<DialPad.Warning> warningAt(PositionId position) {
        return Optional.ofNullable(warnings.get(position));
    }

    void setWarning(PositionId position, DialPad.@Nullable Warning warning) {
        warnings.compute(position, (key, before) -> warning);
    }

    Optional<String> personOn(DeskLegId id) {
        return find(id).map(Leg::by);
    }

    void move(DeskLegId id, Stage stage) {
        legs.replaceAll((position, leg) -> leg.id.equals(id) ? new Leg(id, leg.by, stage) : leg);
    }

    /** The switch reports a ring a moment after it is asked for, so a second request could find the phone idle. */
    void requireFree(Turn turn, PositionId id) {
        boolean claimed = Optional.ofNullable(legs.get(id))
                        .filter(leg -> isRinging(leg.id))
                        .isPresent()
                || turn.state.dialling.values().stream().anyMatch(callback -> id.equals(callback.position()));
        Refusal.unless(
                Roster.of(turn).position(id).phone() == Position.Phone.IDLE && !claimed,
                "The phone at position " + id + " is not free.");
    }

    /** @param stillRight is asked for as long as the phone rings, and a no stops the ringing */
    void ring(Turn turn, PositionId position, String by, DeskLegId id, Predicate<Turn> stillRight) {
        turn.onCommit(() -> legs.put(position, new Leg(id, by, Stage.ASKED)));
        long looks = turn.policy.callbacks().ringTakerFor().plus(GRACE).dividedBy(LOOK_EVERY);
        turn.wake(turn.now.plus(LOOK_EVERY), id.legId(), new LookAgain(id, stillRight, looks));
    }

    private boolean isRinging(DeskLegId id) {
        return stageOf(id)
                .filter(stage -> stage == Stage.ASKED || stage == Stage.RINGING)
                .isPresent();
    }

    private Optional<Leg> find(DeskLegId id) {
        return legs.values().stream().filter(leg -> leg.id.equals(id)).findFirst();
    }

    /** Such a leg belongs to no record, so no review comes to it. */
    private record LookAgain(DeskLegId leg, Predicate<Turn> stillRight, long looksLeft) implements Event {
        @Override
        public void applyTo(Turn turn) {
            DeskLegs all = of(turn);
            if (!all.isRinging(leg)) {
                return;
            }
            if (!stillRight.test(turn)) {
                turn.emit(new Effect.StopRinging(leg));
            }
            if (looksLeft > 0) {
                turn.wake(turn.now.plus(LOOK_EVERY), leg.legId(), new LookAgain(leg, stillRight, looksLeft - 1));
            } else {
                turn.onCommit(() -> all.move(leg, Stage.PAST_RINGING));
            }
        }
    }
}

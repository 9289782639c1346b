package org.ringback.core.centre;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Callback;
import org.ringback.core.id.PositionId;
import org.ringback.core.position.Activity;
import org.ringback.core.position.Duty;
import org.ringback.core.position.Floor;
import org.ringback.core.position.Position;
import org.ringback.core.position.Seat;

/** The positions as the switch reports them, and who sits at each. */
final class Roster {
    /** Positions that let a callback ring out, and until when they are spared the next. */
    final Map<PositionId, Instant> resting = new HashMap<>();

    final Map<PositionId, Instant> wrapUpEnds = new HashMap<>();
    final Map<PositionId, String> people = new HashMap<>();
    private final Map<PositionId, Position> positions = new LinkedHashMap<>();
    private Floor floor = Floor.UNSEEN;
    private boolean inSight;
    private @Nullable Instant noneFreeSince;

    Collection<Position> all() {
        return positions.values();
    }

    Optional<Position> find(@Nullable PositionId id) {
        return Optional.ofNullable(positions.get(id));
    }

    Position position(PositionId id) {
        Refusal.unless(inSight, "There is no link to the switch just now.");
        return find(id).orElseThrow(() -> Refusal.notFound("position", id));
    }

    @Nullable
    String personAt(@Nullable PositionId id) {
        return people.get(id);
    }

    Floor floor() {
        return floor;
    }

    Optional<Instant> noneFreeSince() {
        return Optional.ofNullable(noneFreeSince);
    }

    void put(Position position) {
        inSight = true;
        positions.put(position.id(), position);
    }

    void remove(PositionId id) {
        positions.remove(id);
    }

    /** With no positions, nothing is offered until the link is back. */
    void loseSight() {
        inSight = false;
        positions.clear();
    }

    void regainSight() {
        inSight = true;
    }

    /** Redraws the floor, keeping the time of every seat that has not changed. */
    void survey(Collection<Call> connected, Collection<Callback> dialling, Instant now) {
        List<Seat> seats = positions.values().stream()
                .map(position -> seat(position, activity(position, connected, dialling), now))
                .toList();
        if (inSight != floor.inSight() || !seats.equals(floor.seats())) {
            floor = new Floor(now, inSight, seats);
        }
        boolean noneFree = inSight && positions.values().stream().noneMatch(Position::isFree);
        noneFreeSince = noneFree ? Objects.requireNonNullElse(noneFreeSince, now) : null;
    }

    private Seat seat(Position position, Activity activity, Instant now) {
        Instant since = floor.seats().stream()
                .filter(old -> old.id().equals(position.id()) && old.activity() == activity)
                .map(Seat::since)
                .findFirst()
                .orElse(now);
        return new Seat(position.id(), activity, since, people.get(position.id()), position.reason());
    }

    private static Activity activity(Position position, Collection<Call> connected, Collection<Callback> dialling) {
        if (dialling.stream().anyMatch(callback -> position.id().equals(callback.position()))) {
            return Activity.ON_CALLBACK;
        }
        return switch (position.phone()) {
            case RINGING -> Activity.RINGING;
            case IN_USE ->
                connected.stream()
                                .anyMatch(call ->
                                        call.isAt(position.id()) && call.line().isEmergency() && !call.isTest())
                        ? Activity.ON_EMERGENCY
                        : Activity.ON_OTHER_LINE;
            case UNREACHABLE -> position.duty() == Duty.SIGNED_OUT ? Activity.SIGNED_OUT : Activity.UNREACHABLE;
            case IDLE ->
                switch (position.duty()) {
                    case READY -> Activity.READY;
                    case WRAP_UP -> Activity.WRAP_UP;
                    case NOT_READY -> Activity.NOT_READY;
                    case SIGNED_OUT -> Activity.SIGNED_OUT;
                };
        };
    }
}

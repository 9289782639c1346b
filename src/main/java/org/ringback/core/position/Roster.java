package org.ringback.core.position;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Position;
import org.ringback.core.model.position.Seat;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** The positions as the switches report them, and who sits at each. Members of one name are one position. */
public final class Roster implements SubjectState {
    /** A phone that is busy on any switch is busy, and one that any switch can reach is there. */
    private static final List<Position.Phone> BUSIEST_FIRST =
            List.of(Position.Phone.IN_USE, Position.Phone.RINGING, Position.Phone.IDLE, Position.Phone.UNREACHABLE);

    /** Positions that let a callback ring out, and until when they are spared the next. */
    public final Map<PositionId, Instant> sparedUntil = new HashMap<>();

    public final Map<PositionId, Instant> wrapUpEnds = new HashMap<>();

    private final Map<PositionId, String> people = new HashMap<>();
    private final Map<PositionId, Position> positions = new LinkedHashMap<>();
    /** Only the switches that have a link. */
    private final Map<SwitchId, Map<PositionId, Position>> members = new LinkedHashMap<>();

    /** Until the server has said who is signed in, anyone may be. */
    private Predicate<Presence> isPresent = anyone -> true;

    private Floor floor = Floor.UNSEEN;
    private @Nullable Instant noneFreeSince;

    public static Roster of(Turn turn) {
        return turn.state.of(Roster.class);
    }

    @Override
    public void shiftDeadlines(Duration by) {
        sparedUntil.replaceAll((position, until) -> until.plus(by));
        wrapUpEnds.replaceAll((position, end) -> end.plus(by));
    }

    public Collection<Position> all() {
        return positions.values();
    }

    public Optional<Position> find(@Nullable PositionId id) {
        return Optional.ofNullable(positions.get(id));
    }

    public Position position(PositionId id) {
        Refusal.unless(!members.isEmpty(), "There is no link to the switch just now.");
        return find(id).orElseThrow(() -> Refusal.notFound("position", id));
    }

    public @Nullable String personAt(@Nullable PositionId id) {
        return people.get(id);
    }

    public Map<PositionId, String> people() {
        return Map.copyOf(people);
    }

    /** Whoever answers at the desk that they have left must not do so under their name. */
    void sit(PositionId id, String person) {
        if (isPresent.test(new Presence(id, person))) {
            people.values().remove(person);
            people.put(id, person);
        }
    }

    void vacate(PositionId id) {
        people.remove(id);
    }

    void keepOnly(Set<Presence> present) {
        isPresent = present::contains;
        people.entrySet().removeIf(seat -> !present.contains(new Presence(seat.getKey(), seat.getValue())));
    }

    public Floor floor() {
        return floor;
    }

    public Optional<Instant> noneFreeSince() {
        return Optional.ofNullable(noneFreeSince);
    }

    public Set<SwitchId> linkedSwitches() {
        return members.keySet();
    }

    public boolean isStaffed(SwitchId on) {
        return members.getOrDefault(on, Map.of()).values().stream().anyMatch(Position::isSignedIn);
    }

    /** The position as each switch has it, in a map of the caller's own. */
    public Map<SwitchId, Position> views(PositionId id) {
        Map<SwitchId, Position> views = new LinkedHashMap<>();
        members.forEach((on, own) -> Optional.ofNullable(own.get(id)).ifPresent(view -> views.put(on, view)));
        return views;
    }

    /** Where the switches differ on a duty, the latest change holds. What a switch says on its return is no change. */
    void put(SwitchId from, Position view) {
        Position before = members.computeIfAbsent(from, on -> new HashMap<>()).put(view.id(), view);
        merge(before != null && !before.hasDutyOf(view) ? view : positions.getOrDefault(view.id(), view));
    }

    /** A duty that the switches have been asked for, and have yet to report. */
    void expect(Position wanted) {
        positions.put(wanted.id(), wanted);
    }

    public void remove(SwitchId from, PositionId id) {
        Optional.ofNullable(members.get(from)).ifPresent(own -> own.remove(id));
        find(id).ifPresent(this::merge);
    }

    /** Nothing is offered on it until its link is back. */
    public void linkDown(SwitchId of) {
        Optional.ofNullable(members.remove(of))
                .ifPresent(own -> own.keySet().forEach(id -> find(id).ifPresent(this::merge)));
    }

    public void linkUp(SwitchId of) {
        members.putIfAbsent(of, new HashMap<>());
    }

    private void merge(Position latest) {
        List<Position> views = List.copyOf(views(latest.id()).values());
        views.stream()
                .min(Comparator.comparing(view -> BUSIEST_FIRST.indexOf(view.phone())))
                .map(busiest -> views.stream().allMatch(busiest::hasDutyOf)
                        ? busiest
                        : busiest.withDuty(latest.duty(), latest.reason()))
                .ifPresentOrElse(one -> positions.put(one.id(), one), () -> positions.remove(latest.id()));
    }

    /** Redraws the floor, keeping the time of every seat that has not changed. */
    public void updateFloor(Collection<Call> connected, Collection<Callback> dialling, Instant now) {
        boolean inSight = !members.isEmpty();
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
        Seat seat = new Seat(position.id(), activity, position.duty(), now, personAt(position.id()), position.reason());
        for (Seat old : floor.seats()) {
            if (old.id().equals(seat.id()) && old.countsAs() == seat.countsAs()) {
                return seat.withSince(old.since());
            }
        }
        return seat;
    }

    private static Activity activity(Position position, Collection<Call> connected, Collection<Callback> dialling) {
        if (!dialling.isEmpty()
                && dialling.stream().anyMatch(callback -> position.id().equals(callback.position()))) {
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
            case IDLE -> position.duty().whenIdle();
        };
    }
}

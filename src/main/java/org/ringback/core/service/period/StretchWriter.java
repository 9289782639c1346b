package org.ringback.core.service.period;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;

/** Turns a run of floors into stretches. Each is kept short, since the open one is stored again as it grows. */
public final class StretchWriter {
    private static final Duration LONGEST = Duration.ofMinutes(15);
    private static final int MOST_CHANGES = 1000;

    private final boolean invented;
    private final Consumer<Stretch> closed;
    private Map<PositionId, Activity> doing = Map.of();
    private @Nullable Stretch open;
    private Instant latest = Instant.MIN;

    /** @param closed takes each stretch once it is complete */
    public StretchWriter(boolean invented, Consumer<Stretch> closed) {
        this.invented = invented;
        this.closed = closed;
    }

    /** Notes that this is how things are, as of a time. A time earlier than the last counts as the last. */
    public void note(Floor floor, AnswerSettings practice, Instant at) {
        latest = at.isAfter(latest) ? at : latest;
        Map<PositionId, String> people = new HashMap<>();
        floor.seats().stream()
                .filter(seat -> seat.person() != null)
                .forEach(seat -> people.put(seat.id(), seat.person()));
        if (open != null
                && (!floor.inSight()
                        || !open.people().equals(people)
                        || !open.practice().equals(practice)
                        || open.changes().size() >= MOST_CHANGES + doing.size()
                        || latest.isAfter(open.window().from().plus(LONGEST)))) {
            soFar().ifPresent(closed);
            open = null;
        }
        if (floor.inSight()) {
            if (open == null) {
                open = new Stretch(new Window(latest, latest), practice, people, new ArrayList<>(), invented);
                doing = Map.of();
            }
            addChanges(open, floor);
        }
    }

    /** The open stretch, up to the last time noted. */
    public Optional<Stretch> soFar() {
        return Optional.ofNullable(open)
                .map(it -> new Stretch(
                        new Window(it.window().from(), latest),
                        it.practice(),
                        it.people(),
                        List.copyOf(it.changes()),
                        invented))
                .filter(it -> !it.window().isEmpty());
    }

    private void addChanges(Stretch stretch, Floor floor) {
        long after = CallRow.millis(stretch.window().from(), latest);
        Map<PositionId, Activity> now = new LinkedHashMap<>();
        doing.keySet().forEach(position -> now.put(position, Activity.SIGNED_OUT));
        floor.seats().forEach(seat -> now.put(seat.id(), seat.countsAs()));
        now.forEach((position, activity) -> {
            if (activity != doing.getOrDefault(position, Activity.SIGNED_OUT)) {
                stretch.changes().add(new Stretch.Change(after, position, activity));
            }
        });
        doing = now;
    }
}

package org.ringback.core.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The oracle's own reading of G5: who may be taken for a bystander, and who must be. */
final class Crowds {
    private static final long HOUR = 3600_000;

    /** @param fix the key that a call has once ALI has put it there */
    private record Confirmed(String fix, long at) {}

    int joined;
    int left;

    private final Dangers dangers;
    private final FollowUp followUp;
    private final LongSupplier clock;
    private final Map<String, Confirmed> scenes = new HashMap<>();
    private final Map<String, Long> endedAt = new HashMap<>();

    Crowds(Dangers dangers, FollowUp followUp, LongSupplier clock) {
        this.dangers = dangers;
        this.followUp = followUp;
        this.clock = clock;
    }

    /** A person has acted on a call from the scene that this incident has. */
    void did(Deed deed, String incident, double latitude) {
        switch (deed) {
            case CONFIRM_SCENE -> {
                Place place = Stream.concat(Place.ALL.stream(), Stream.of(Place.HIGHWAY))
                        .filter(it -> Math.abs(it.latitude() - latitude) < 0.0001)
                        .findFirst()
                        .orElseThrow(() -> new Broken("G5: a scene is where its calls were", latitude));
                String fix = Dangers.fixAt(place);
                long there = dangers.calls.values().stream()
                        .filter(call -> call.seemingKeys.contains(fix))
                        .count();
                Broken.unless(there >= 3, "G5: a scene takes three calls", incident);
                scenes.put(incident, new Confirmed(fix, clock.getAsLong()));
                endedAt.remove(incident);
            }
            case DECLINE_THE_REST ->
                dangers.calls.values().stream()
                        .filter(call -> call.scene.equals(incident))
                        .forEach(followUp.declinedWithTheRest::add);
            case END_SCENE, CLOSE, CLOSE_IN_CAD -> endedAt.putIfAbsent(incident, clock.getAsLong());
            default -> {}
        }
    }

    void filed(String incident, List<Caller> bystanders) {
        for (Caller call : dangers.calls.values()) {
            if (call.scene.equals(incident) && !bystanders.contains(call)) {
                call.scene = "";
                followUp.declinedWithTheRest.remove(call);
                left++;
            } else if (!call.scene.equals(incident) && bystanders.contains(call)) {
                join(call, incident);
            }
        }
    }

    private void join(Caller call, String incident) {
        Confirmed scene = scenes.get(incident);
        Broken.unless(scene != null, "G5: nobody joins until a person has confirmed", call.name);
        Broken.unless(call.scenesHad.isEmpty(), "G5: whoever has left a scene stays out", call.name);
        Broken.unless(
                dangers.kin(call).stream().anyMatch(it -> it.seemingKeys.contains(scene.fix)),
                "G5: only a call from there joins",
                call.name);
        Broken.unless(isPlain(call), "G5: a caller at risk, or with evidence, never joins", call.name);
        call.scene = incident;
        call.incident = incident;
        call.scenesHad.add(incident);
        joined++;
    }

    /** Nothing that the centre has been shown speaks of a danger, the scene's own code aside. */
    private boolean isPlain(Caller call) {
        return call.marks.isEmpty()
                && !followUp.evidence.contains(call)
                && Set.of(call.scene).containsAll(call.kept);
    }

    /** @param unusual a person acted on it, or a fault came in its time */
    void check(Predicate<Caller> unusual) {
        for (Caller call : dangers.calls.values()) {
            Broken.unless(call.scene.isEmpty() || isPlain(call), "G5: one who proves to be at risk leaves", call.name);
            scenes.forEach((incident, scene) -> Broken.unless(
                    !call.scenesHad.isEmpty()
                            || !isOwedAPlace(call, incident, scene)
                            || dangers.kin(call).stream().anyMatch(it -> it != call || unusual.test(it)),
                    "G5: a plain hang-up from a scene joins it",
                    call.name));
        }
    }

    private boolean isOwedAPlace(Caller call, String incident, Confirmed scene) {
        Dangers.File file = dangers.incident(incident);
        return call.answeredAt == Caller.NEVER
                && call.keys.contains(scene.fix)
                && call.seemingKeys.stream()
                                .filter(key -> key.startsWith("fix"))
                                .count()
                        == 1
                && call.arrivedAt > scene.at
                && call.arrivedAt < scene.at + HOUR / 2
                && !endedAt.containsKey(incident)
                && !followUp.isClosed(incident)
                && file.seemsDomesticUntil < 0
                && !file.erased
                && dangers.conceivable(call).isEmpty();
    }
}

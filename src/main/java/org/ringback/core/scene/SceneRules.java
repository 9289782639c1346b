package org.ringback.core.scene;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.SceneSettings;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Pace;
import org.ringback.core.turn.Turn;

/** G5: which scene a call is from. It changes nothing about how any call rings. */
public final class SceneRules {
    /** The counts that an incident is told of, once the scene is confirmed. */
    private static final Pattern ROUND = Pattern.compile("[125]0+|5");

    private SceneRules() {}

    public static void review(Turn turn, Call seen) {
        if (seen.link().scene() == null && isRecent(turn, seen)) {
            place(turn, seen);
        }
        Call call = turn.call(seen.id());
        SceneLink link = call.link().scene();
        if (call.isBystander()) {
            turn.incidentOrSceneOf(call)
                    .map(Incident::scene)
                    .map(scene -> Bystanders.whyNotAt(scene, call))
                    .orElseGet(() -> Bystanders.whyNone(call))
                    .ifPresent(why -> Bystanders.leave(turn, call, why, null));
        } else if (link != null && link.part() == SceneLink.Part.COUNTED && call.isIncomplete()) {
            inForce(turn, link.id()).ifPresent(incident -> Bystanders.offer(turn, call, incident));
        }
    }

    /**
     * Whether an incomplete call should wait a moment for ALI and history (C3), in place of opening an incident that
     * would then ask to be cancelled.
     */
    public static boolean mayYetJoin(Turn turn, Call call) {
        if (call.incidentId() != null || !call.isIncomplete() || Bystanders.isKnown(call)) {
            return false;
        }
        SceneLink link = call.link().scene();
        boolean possible = link == null
                ? call.lookup() == Lookup.PENDING
                        && Scenes.of(turn)
                                .all(turn.policy, turn.now)
                                .anyMatch(it -> it.state() == SceneStatus.State.CONFIRMED)
                : link.part() == SceneLink.Part.COUNTED
                        && inForce(turn, link.id()).isPresent();
        return possible
                && Bystanders.whyNone(call).isEmpty()
                && !turn.watch(call.id())
                        .reached(call.arrivedAt().plus(turn.policy.callbacks().waitForIdentity()));
    }

    /** A close stops the bystanders' callbacks, and a domestic code holds them. */
    public static void followIncidents(Turn turn) {
        for (Incident incident : turn.changed().incidents()) {
            Incident was = turn.state.records.incidents.get(incident.id());
            if (was != null
                    && incident.scene() != null
                    && (was.isOpen() != incident.isOpen() || turn.isDomestic(was) != turn.isDomestic(incident))) {
                reviewSoon(turn, Scenes.of(turn).bystandersOf(incident.id()));
            }
        }
    }

    /** Each in a turn of its own, so that a large scene delays no pop. */
    static void reviewSoon(Turn turn, List<CallId> calls) {
        Pace pace = new Pace(turn);
        calls.forEach(call -> pace.book(call, new Event.Wake(call)));
    }

    /** The incident of a scene that takes calls, as this turn has it. */
    static Optional<Incident> inForce(Turn turn, SceneId id) {
        return Scenes.of(turn)
                .status(id, turn.policy, turn.now)
                .map(SceneStatus::incident)
                .map(incident -> turn.incident(incident.id()))
                .filter(incident -> Scenes.takesCalls(incident, turn.policy, turn.now));
    }

    /** An older call that is looked at again was not about what is happening there now. */
    private static boolean isRecent(Turn turn, Call call) {
        return call.isLive()
                || turn.now.isBefore(call.arrivedAt().plus(turn.policy.scenes().within()));
    }

    private static void place(Turn turn, Call call) {
        Optional<Point> point = pointOf(turn, call);
        if (point.isEmpty()) {
            sceneOfEarlierCall(turn, call).ifPresent(link -> count(turn, call, link.id(), link.middle()));
            return;
        }
        Scenes.of(turn)
                .all(turn.policy, turn.now)
                .filter(scene -> scene.covers(point.get()))
                .min(Comparator.comparing((SceneStatus scene) -> scene.incident() == null)
                        .thenComparingDouble(scene -> scene.middle().metersTo(point.get())))
                .ifPresentOrElse(
                        scene -> count(turn, call, scene.id(), scene.middle()),
                        () -> suggest(turn, Sightings.Sighting.of(call, point.get())));
    }

    /** A wider fix does not say that the caller is there. */
    static Optional<Point> pointOf(Turn turn, Call call) {
        int meters = turn.policy.scenes().meters();
        return Scenes.fixOf(call)
                .filter(fix -> meters > 0 && (fix.uncertaintyMeters() == null || fix.uncertaintyMeters() <= meters))
                .map(Point::of);
    }

    /** I7: a bystander's redial often ends before it has a position. */
    private static Optional<SceneLink> sceneOfEarlierCall(Turn turn, Call call) {
        if (!call.isIncomplete()
                || call.lookup() == Lookup.PENDING
                || Scenes.fixOf(call).isPresent()) {
            return Optional.empty();
        }
        Instant earliest = call.arrivedAt().minus(turn.policy.incidents().joinWithin());
        return turn.otherCallsFrom(call)
                .filter(other -> other.isBystander() && !other.arrivedAt().isBefore(earliest))
                .flatMap(other -> Stream.ofNullable(other.link().scene()))
                .filter(link -> inForce(turn, link.id()).isPresent())
                .findFirst();
    }

    private static void suggest(Turn turn, Sightings.Sighting own) {
        SceneSettings rules = turn.policy.scenes();
        List<Sightings.Sighting> all = Stream.concat(
                        Scenes.of(turn).sightings.near(own, rules).stream(), Stream.of(own))
                .filter(it -> turn.call(it.call()).link().scene() == null
                        && pointOf(turn, turn.call(it.call())).isPresent())
                .toList();
        if (all.size() >= rules.calls()) {
            Point middle = new Point(
                    all.stream()
                            .mapToDouble(it -> it.point().latitude())
                            .average()
                            .orElseThrow(),
                    all.stream()
                            .mapToDouble(it -> it.point().longitude())
                            .average()
                            .orElseThrow());
            all.forEach(it -> count(turn, turn.call(it.call()), SceneId.of(own.call()), middle));
        }
    }

    static void count(Turn turn, Call call, SceneId id, Point middle) {
        turn.put(call.withLink(link -> link.withScene(SceneLink.counted(id, middle))));
        Optional<Incident> confirmed = inForce(turn, id);
        turn.note(call.id(), confirmed.map(it -> Code.AT_SCENE.of(it.number())).orElseGet(Code.SCENE_SUGGESTED::of));
        confirmed.ifPresent(incident -> {
            Scene scene = requireNonNull(incident.scene());
            int calls = scene.calls() + 1;
            Incident counted = incident.withScene(scene.withCalls(calls).withLastAt(turn.now));
            String news = Code.SCENE_COUNT.of(Words.count(calls, "call")).text();
            turn.put(
                    ROUND.matcher(String.valueOf(calls)).matches()
                            ? counted.supplemented(turn.now, news, null)
                            : counted);
        });
    }
}

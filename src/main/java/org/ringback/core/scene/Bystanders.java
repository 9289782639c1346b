package org.ringback.core.scene;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.RepeatCalls;
import org.ringback.core.lists.Lists;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.turn.Turn;

/** G5: who may join a scene's incident, and what becomes of one who proves to be more than a bystander. */
public final class Bystanders {
    /** In a larger scene, a callback's result stays with its call, and does not bury what a dispatcher must read. */
    private static final int TOLD_OF = 20;

    private Bystanders() {}

    /** ALI and history have answered, so that nothing is still to come that could show a risk. */
    static boolean isKnown(Call call) {
        return call.lookup() != Lookup.PENDING && call.history().checked();
    }

    /** Why a call cannot be taken for a bystander's. */
    static Optional<String> whyNone(Call call) {
        // A domestic code on the scene's own incident holds each callback, and the calls stay with that incident.
        String scene = call.isBystander() ? String.valueOf(call.incidentId()) : "";
        if (call.risk().grounds().stream().anyMatch(ground -> !ground.about().equals(scene))) {
            return Optional.of(
                    call.risk().grounds().stream().allMatch(it -> it.kind() == Ground.Kind.NOTE)
                            ? "a note holds its callback"
                            : "the caller may be at risk");
        }
        if (call.hasEvidence()) {
            return Optional.of("there is evidence of an emergency");
        }
        boolean ownNeed = call.interview().replies().stream()
                .anyMatch(reply -> !call.isBystander() || !reply.meanings().isEmpty());
        return Optional.of("a call taker has recorded what the caller said")
                .filter(any -> ownNeed || call.location().transfer() != null);
    }

    /** The same, or that a later position shows it is not from this scene. */
    static Optional<String> whyNotAt(Scene scene, Call call) {
        boolean elsewhere = call.link().scene() != null
                && call.link().scene().id().equals(scene.id())
                && Scenes.fixOf(call)
                        .filter(fix -> Point.of(fix).metersTo(scene.middle())
                                > scene.meters() + Objects.requireNonNullElse(fix.uncertaintyMeters(), 0.0))
                        .isPresent();
        return whyNone(call)
                .or(() -> Optional.of("its position is now elsewhere").filter(any -> elsewhere));
    }

    /** For an incomplete call from a scene that takes calls. */
    static void offer(Turn turn, Call call, Incident scene) {
        if (scene.id().equals(call.incidentId())) {
            return;
        }
        Optional<String> why = whyNotAt(requireNonNull(scene.scene()), call);
        if (why.isPresent()) {
            turn.noteOnce(call.id(), Code.SCENE_KEPT_APART.of(why.get()));
        } else if (isKnown(call) && call.incidentId() != null) {
            turn.incidentOf(call)
                    .filter(own -> mayMerge(turn, own, scene))
                    .ifPresent(own -> merge(turn, call, own, scene));
        } else if (isKnown(call) && !RepeatCalls.hasIncidentToJoin(turn, call)) {
            join(turn, call, scene.id());
        }
    }

    /** Only one that the rules opened, and that says nothing but that these calls were incomplete. */
    private static boolean mayMerge(Turn turn, Incident own, Incident scene) {
        Scene circle = requireNonNull(scene.scene());
        List<Call> calls = turn.caseOf(own).calls();
        return own.isOpen()
                && own.openedBy() == null
                && own.scene() == null
                && own.restriction() == null
                && own.onSceneAt() == null
                && own.overrides().equals(Overrides.NONE)
                && own.interview().replies().isEmpty()
                && own.arrests().isEmpty()
                && own.supplements().stream().noneMatch(it -> it.kind() == Supplement.Kind.NOTE)
                && calls.size() == own.callIds().size()
                && calls.stream()
                        .allMatch(it -> isKnown(it) && whyNotAt(circle, it).isEmpty() && isFrom(turn, it, circle));
    }

    /** One of a phone's calls may have had no position. */
    private static boolean isFrom(Turn turn, Call call, Scene scene) {
        SceneLink link = call.link().scene();
        return link != null
                ? link.id().equals(scene.id()) && link.part() == SceneLink.Part.COUNTED
                : SceneRules.pointOf(turn, call)
                        .filter(point -> point.metersTo(scene.middle()) > scene.meters())
                        .isEmpty();
    }

    private static void merge(Turn turn, Call reviewed, Incident own, Incident scene) {
        Scene circle = requireNonNull(scene.scene());
        String cancel = Code.SCENE_CANCEL.of(scene.number()).text();
        turn.put(own.withCallIds(List.of())
                .withMerged(true)
                .having(new DispatchRequest(DispatchRequest.Kind.CANCEL, turn.now, cancel, null))
                .supplemented(turn.now, cancel, null));
        turn.review(own.id());
        for (CallId id : own.callIds()) {
            if (turn.call(id).link().scene() == null) {
                SceneRules.count(turn, turn.call(id), circle.id(), circle.middle());
            }
            join(turn, turn.call(id), scene.id());
            if (!id.equals(reviewed.id())) {
                turn.reviewAlone(id);
            }
        }
    }

    private static void join(Turn turn, Call call, IncidentId scene) {
        Incident incident = turn.incident(scene);
        SceneLink joined = requireNonNull(call.link().scene())
                .withPart(SceneLink.Part.JOINED)
                .withFormer(call.incidentId());
        turn.put(incident.withBystanders(Lists.append(incident.bystanders(), call.id())));
        turn.put(call.withLink(link -> link.withScene(joined).withIncidentId(scene)));
        turn.note(call.id(), Code.SCENE_JOINED.of(incident.number()));
    }

    /**
     * It goes back to its own incident if the cancel of that is still undone, and otherwise gets a new one. The scene's
     * incident is not told why, since many will read that.
     */
    static void leave(Turn turn, Call call, String why, @Nullable String by) {
        SceneLink was = requireNonNull(call.link().scene());
        turn.incidentOrSceneOf(call)
                .ifPresent(scene -> turn.put(scene.withBystanders(scene.bystanders().stream()
                                .filter(id -> !id.equals(call.id()))
                                .toList())
                        .supplemented(turn.now, Code.SCENE_LOST_A_CALL.of().text(), null)));
        Optional<Incident> former = Optional.ofNullable(was.former())
                .flatMap(turn::find)
                .filter(it -> it.merged() && it.isOpen() && it.restriction() == null && it.history() == null)
                .filter(it -> it.request(DispatchRequest.Kind.CANCEL)
                        .filter(DispatchRequest::isOwed)
                        .isPresent());
        former.ifPresent(own -> turn.put(own.regaining(call.id())
                .supplemented(turn.now, Code.SCENE_CALL_RETURNED.of().text(), null)));
        turn.put(call.withLink(
                link -> link.withScene(was.withPart(SceneLink.Part.LEFT).withDeclined(null))
                        .withIncidentId(former.map(Incident::id).orElse(null))
                        .withSharedCallback(null)
                        .withTold(former.isPresent() ? link.told() : List.of())
                        .withParted(true)));
        turn.note(call.id(), Code.SCENE_LEFT.of(why), by);
    }

    /** C5: a callback's result goes to its incident. */
    public static void reportCallback(Turn turn, Call call) {
        if (!call.isBystander()) {
            return;
        }
        List<Finding> results = turn.callbacksOf(call.id()).stream()
                .filter(it -> it.state() == Callback.State.DONE && it.answeredBy() == null)
                .map(it -> it.result() == null ? it.telling() : it.result().finding(it.number()))
                .filter(result -> !call.link().told().contains(result))
                .distinct()
                .toList();
        for (Finding result : results) {
            turn.incidentOrSceneOf(call)
                    .filter(scene -> scene.bystanders().size() <= TOLD_OF)
                    .ifPresent(scene -> {
                        turn.put(scene.having(new Supplement(turn.now, result.text(), null, Supplement.Kind.ROUTINE)));
                        turn.put(turn.call(call.id()).having(result));
                    });
        }
    }
}

package org.ringback.core.scene;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.incident.IncidentActions;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What people decide on scenes. */
public sealed interface SceneCommand extends Command {
    /** The suggested scene is this incident's. */
    record Confirm(String by, SceneId scene, IncidentId incident) implements SceneCommand, Command.OnIncident {
        @Override
        public void carryOut(Turn turn, Incident incident) {
            SceneStatus status = find(turn, scene);
            Incident had = status.incident();
            if (had != null) {
                throw Refusal.conflict(
                        requireNonNull(had.scene()).confirmedBy() + " has already confirmed this scene.");
            }
            Refusal.unless(status.state() == SceneStatus.State.SUGGESTED, "This scene is no longer suggested.");
            Refusal.unless(incident.isOpen(), "The incident is closed. " + incident.lastAct());
            Refusal.unless(!incident.merged(), "That incident's call has joined another scene.");
            Refusal.unless(
                    !turn.isDomestic(incident),
                    "A domestic incident takes no scene: any of those callers may be the victim.");
            Refusal.unless(incident.restriction() == null, "A sealed incident takes no scene.");
            Refusal.unless(!Scenes.takesCalls(incident, turn.policy, turn.now), "That incident already has a scene.");
            Scene confirmed = new Scene(
                    scene, status.middle(), status.meters(), status.since(), by, status.calls(), turn.now, false);
            Finding said = Code.SCENE_CONFIRMED.of(
                    Words.count(status.calls(), "call"), confirmed.circle().describe());
            IncidentActions.settle(
                    turn,
                    incident.withScene(confirmed)
                            .without(DispatchRequest.Kind.CANCEL)
                            .toBeChecked()
                            .supplemented(turn.now, said.text(), by));
            SceneRules.reviewSoon(turn, Scenes.of(turn).callsOf(scene));
        }
    }

    /** It takes no more calls. Those that have joined stay, with their callbacks. */
    record End(String by, SceneId scene) implements SceneCommand {
        @Override
        public void applyTo(Turn turn) {
            find(turn, scene);
            Incident incident = SceneRules.inForce(turn, scene)
                    .orElseThrow(() -> Refusal.conflict("Only a confirmed scene that takes calls can be ended."));
            turn.put(incident.withScene(requireNonNull(incident.scene()).withEnded(true))
                    .supplemented(turn.now, Code.SCENE_ENDED.of().text(), by));
        }
    }

    /** Cancels each bystander's callback that has yet to be dialled. One that could be a caller's at risk stays. */
    record DeclineRest(String by, SceneId scene, String reason) implements SceneCommand {
        @Override
        public void applyTo(Turn turn) {
            Incident incident = Optional.ofNullable(find(turn, scene).incident())
                    .orElseThrow(() -> Refusal.conflict("The scene is not confirmed, so no callback is its own."));
            List<Call> calls = Scenes.of(turn).bystandersOf(incident.id()).stream()
                    .map(turn::call)
                    .filter(call -> isDeclinable(turn, call))
                    .toList();
            Refusal.unless(!calls.isEmpty(), "The scene has no callback left that can be declined with the rest.");
            String why = Words.sentence(reason);
            for (Call call : calls) {
                turn.put(call.withLink(
                        link -> link.withScene(requireNonNull(link.scene()).withDeclined(why))));
                turn.note(call.id(), Code.SCENE_CALLBACKS_DECLINED.of(why), by);
            }
            turn.put(incident.supplemented(
                    turn.now, Code.SCENE_CALLBACKS_DECLINED.of(why).text(), by));
            SceneRules.reviewSoon(turn, calls.stream().map(Call::id).toList());
        }

        private static boolean isDeclinable(Turn turn, Call call) {
            return requireNonNull(call.link().scene()).declined() == null
                    && Bystanders.isKnown(call)
                    && !call.risk().needsCare()
                    && Optional.ofNullable(call.link().sharedCallback())
                            .flatMap(turn::find)
                            .or(() -> turn.latestCallbackOf(call.id()))
                            .filter(it -> !it.isFinished() && !it.wasDialled() && !it.byHand())
                            .isPresent();
        }
    }

    /** This call is about something else. */
    record TakeOut(String by, CallId call) implements SceneCommand, Command.OnCall {
        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(call.isBystander(), "The call has joined no scene.");
            for (Call each : turn.caseOf(call).calls()) {
                Bystanders.leave(turn, turn.call(each.id()), "it is about something else", by);
                turn.review(each.id());
            }
        }
    }

    private static SceneStatus find(Turn turn, SceneId id) {
        return Scenes.of(turn).status(id, turn.policy, turn.now).orElseThrow(() -> Refusal.notFound("scene", id));
    }
}

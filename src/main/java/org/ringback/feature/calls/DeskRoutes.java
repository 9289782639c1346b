package org.ringback.feature.calls;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.desk.DeskLegs;
import org.ringback.core.desk.DialPad;
import org.ringback.core.desk.Supervise;
import org.ringback.core.id.CallId;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.PositionId;
import org.ringback.core.policy.Policy;
import org.ringback.core.risk.gate.NumberAssessor;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.feature.positions.PositionRoutes;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Permission;

/** What rings the asker's own phone: the dial pad, and a supervisor's listen and join. */
final class DeskRoutes {
    private static final Duration LOOK_EVERY = Duration.ofMillis(40);
    /** After these the switch is taken to be only slow. */
    private static final int LOOKS = 50;

    private static final String NOT_RUNG = "The switch did not ring your phone. It may be unreachable";

    private final Routes routes;
    private final Engine engine;
    private final Archive archive;
    private final Audit audit;

    DeskRoutes(Routes routes, Engine engine, Archive archive, Audit audit) {
        this.routes = routes;
        this.engine = engine;
        this.archive = archive;
        this.audit = audit;
    }

    void mount() {
        routes.post("/dial", Permission.TAKE_CALLS, "Rings your position and then a number, or warns you of its risk.")
                .body("number", "confirm")
                .unlogged()
                .gives(DialView.class, this::dial);
        supervise("listen", DeskLegId.Purpose.LISTEN, "Rings your position, to hear the call or its callback unheard.");
        supervise("join", DeskLegId.Purpose.JOIN, "Rings your position, to join the call or its callback.");
    }

    private CompletableFuture<DialView> dial(Request request) {
        PhoneNumber number =
                request.body().optionalNumber("number").orElseThrow(() -> Problem.inField("number", "is required"));
        String confirms = request.body().optionalText("confirm").orElse(null);
        PositionId position = PositionRoutes.own(request);
        String by = request.by();
        DeskLegId leg = newLeg(DeskLegId.Purpose.DIAL, null);
        return check(number)
                .thenCompose(check -> {
                    DialPad command = new DialPad(by, position, leg, number, check.orElse(null), confirms);
                    return engine.execute(command, centre -> logged(command, centre.deskLegs()));
                })
                .thenCompose(view -> ringing(
                                leg,
                                LOOKS,
                                NOT_RUNG + ", or the dialplan may lack ringback-dial-pad. Dial on the phone itself.")
                        .thenApply(rung -> view));
    }

    private CompletableFuture<Optional<NumberAssessor.Check>> check(PhoneNumber number) {
        Policy policy = engine.policy();
        Instant now = Instant.now();
        return archive.checkHistory(DialPad.checkOf(number, policy, now))
                .thenApply(answer -> Optional.of(new NumberAssessor.Check(now, answer.found(), answer.phone())))
                .exceptionally(fault -> Optional.empty())
                .completeOnTimeout(
                        Optional.empty(), policy.callbacks().waitForIdentity().toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Within the turn's task, so that whatever rings is logged even if the answer to the request is not sent. */
    private DialView logged(DialPad command, DeskLegs legs) {
        String number = command.number().display();
        DialView view = legs.warningAt(command.position())
                .map(warning -> DialView.of(warning, routes.seals()))
                .orElseGet(() -> new DialView(command.number(), null, null));
        if (view.warning() != null) {
            audit.record(command.by(), "dial.warned", number + ": " + view.warning());
        } else {
            audit.record(command.by(), command.confirms() == null ? "dial" : "dial.confirmed", number);
        }
        return view;
    }

    private void supervise(String action, DeskLegId.Purpose purpose, String summary) {
        String ifNot = purpose == DeskLegId.Purpose.JOIN ? ", or the dialplan may lack ringback-supervisor." : ".";
        routes.post("/calls/:id/" + action, Permission.SUPERVISE, summary)
                .unlogged()
                .gives(CallView.class, request -> {
                    CallId id = new CallId(request.id());
                    Supervise command = new Supervise(request.by(), PositionRoutes.own(request), newLeg(purpose, id));
                    return engine.execute(command, centre -> {
                                audit.record(command.by(), "calls." + action, id.value());
                                return CallView.of(
                                        centre.call(id).orElseThrow(),
                                        engine.policy().timeZone(),
                                        routes.seals());
                            })
                            .thenCompose(view -> ringing(command.leg(), LOOKS, NOT_RUNG + ifNot)
                                    .thenApply(rung -> view));
                });
    }

    /** Waits for the switch's word, so that its refusal is the person's answer, and not a silent phone. */
    private CompletableFuture<DeskLegId> ringing(DeskLegId leg, int looksLeft, String ifNot) {
        return engine.read(centre -> centre.deskLegs().stageOf(leg)).thenCompose(stage -> {
            if (stage.equals(Optional.of(DeskLegs.Stage.FAILED))) {
                throw new Problem(409, ifNot);
            }
            return stage.equals(Optional.of(DeskLegs.Stage.ASKED)) && looksLeft > 0
                    ? new CompletableFuture<DeskLegId>()
                            .completeOnTimeout(leg, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)
                            .thenCompose(same -> ringing(same, looksLeft - 1, ifNot))
                    : CompletableFuture.completedFuture(leg);
        });
    }

    private static DeskLegId newLeg(DeskLegId.Purpose purpose, @Nullable CallId call) {
        return new DeskLegId(purpose, UUID.randomUUID().toString().replace("-", ""), call);
    }
}

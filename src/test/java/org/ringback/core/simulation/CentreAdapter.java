package org.ringback.core.simulation;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ringback.app.Settings;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SceneId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Policy;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.simulation.Exchange.Leg;
import org.ringback.core.text.TextEvent;
import org.ringback.core.tty.TtyEvent;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Step;
import org.ringback.lab.Folders;

/** Stands where the engine does. Only the adapters know the types of the rules. */
final class CentreAdapter {
    static final Instant START = Instant.parse("2026-03-01T12:00:00Z");

    private static final int MOST_EVENTS = 50_000;

    /** The two policies that shifts take turns with. */
    record Policies(Policy plain, Policy eager) {
        static Policies in(Path folder) {
            String both = """
                    directory: [{name: %s, kind: centre, number: 719-555-0151}]
                    numbers:
                      lines:
                        - {number: 719-555-016X, kind: pbx, desk: "%s"}
                        - {number: 719-555-017X, kind: pbx, desk: "%<s"}
                    """.formatted(CommandAdapter.COUNTY, Phone.DESK);
            String eager =
                    "callbacks: {attempts: 2, unattended: {enabled: true, after: 5s}}\ntexts: {textBack: {enabled: true}}";
            return new Policies(
                    Settings.policy(Folders.write(folder.resolve("plain.yaml"), both)),
                    Settings.policy(Folders.write(folder.resolve("eager.yaml"), both + eager)));
        }
    }

    final StoreAdapter store = new StoreAdapter();

    final TextAdapter texts = new TextAdapter(this::handle, this::tries);
    private final CommandAdapter commands = new CommandAdapter(store);
    private final Shift shift;
    private final Policy policy;
    private Centre centre;
    private int made;
    private int events;

    CentreAdapter(Shift shift, Policies policies, boolean eager) {
        this.shift = shift;
        this.policy = eager ? policies.eager : policies.plain;
        this.centre = new Centre(policy);
    }

    long nextDeadline() {
        Instant deadline = centre.nextDeadline();
        return deadline.isBefore(START) ? 0 : Duration.between(START, deadline).toMillis();
    }

    void catchUp() {
        for (Optional<Event> due = centre.due(now()); due.isPresent(); due = centre.due(now())) {
            handle(due.get());
        }
    }

    void restart() {
        Records inHand = centre.records();
        centre = new Centre(policy);
        handle(new MemoryEvent.Restored(inHand));
    }

    void historyChanged() {
        handle(new HistoryEvent.Changed());
    }

    void linkLost() {
        handle(new SwitchEvent.LinkLost());
    }

    void census(Set<Caller> calls, Set<Leg> legs) {
        handle(new SwitchEvent.ChannelsListed(
                calls.stream().map(CentreAdapter::id).collect(toSet()),
                legs.stream().map(CentreAdapter::id).collect(toSet()),
                Set.of()));
    }

    void position(int position, boolean busy, boolean away) {
        handle(new PositionEvent.Changed(new Position(
                new PositionId("" + position),
                "" + position,
                busy ? Position.Phone.IN_USE : Position.Phone.IDLE,
                away ? Duty.NOT_READY : Duty.READY,
                away ? "Break" : null)));
    }

    void arrived(Caller call) {
        handle(new CallEvent.Arrived(
                id(call),
                START.plusMillis(call.arrivedAt),
                new PhoneNumber(call.ani),
                call.phone.moves() ? TextAdapter.dialog(call) : null));
    }

    void answered(Caller call, int position) {
        handle(new CallEvent.Answered(
                id(call), new Answer(START.plusMillis(call.answeredAt), new PositionId("" + position), true)));
    }

    void ended(Caller call) {
        Ending.Side side = call.endedByCaller ? Ending.Side.CALLER : Ending.Side.CENTRE;
        handle(new CallEvent.Ended(id(call), new Ending(START.plusMillis(call.endedAt), side, call.endedAbnormally)));
    }

    void heard(Caller call, boolean typing) {
        handle(new CallEvent.Heard(id(call), typing ? Sound.TTY_TONES : Sound.SPEECH));
        if (typing) {
            handle(new TtyEvent.Typed(id(call), "HELP GA"));
        }
    }

    void pressed(Caller call, String key) {
        handle(new CallEvent.KeyPressed(id(call), key));
    }

    void tapped(Caller call) {
        handle(new CallEvent.TapChanged(id(call), true));
    }

    void tonesEnded(Caller call, String text, boolean whole) {
        handle(new TtyEvent.SendingEnded(id(call), text, whole));
    }

    void notLocated(Caller call) {
        handle(new LocationEvent.NotLocated(id(call), Lookup.NO_ANSWER));
    }

    void located(Caller call, Sighting seen) {
        handle(new LocationEvent.Located(id(call), AliAdapter.recordOf(call, seen)));
    }

    void takerRinging(Leg leg) {
        handle(new OriginationEvent.TakerRinging(id(leg)));
    }

    void callerDialled(Leg leg) {
        handle(new OriginationEvent.CallerDialled(id(leg)));
    }

    void dialEnded(Leg leg, Seen.Reply reply) {
        handle(new OriginationEvent.DialEnded(id(leg), Result.valueOf(reply.name())));
    }

    void cutShort(Leg leg) {
        handle(new OriginationEvent.CutShort(id(leg)));
    }

    void legEnded(Leg leg) {
        handle(new OriginationEvent.LegEnded(id(leg)));
    }

    /** @param named the attempt that it is aimed at, or empty for the call's latest */
    void act(Script.Act act, String named) {
        CallId call = new CallId(act.call());
        Records onFile = store.caseOf(call);
        if (onFile.isEmpty()) {
            return;
        }
        SceneLink scene = onFile.call(call).link().scene();
        if (scene == null && act.deed() == Deed.CONFIRM_SCENE) {
            return;
        }
        boolean byHand = act.deed() == Deed.CONFIRM_SCENE && act.variant() % 3 > 0;
        IncidentId incident = act.deed() == Deed.OPEN_DOM_WITH_NO_CALL || byHand
                ? new IncidentId("walk-in" + made++)
                : Optional.ofNullable(onFile.call(call).incidentId()).orElse(IncidentId.of(call));
        long attempts = onFile.callbacks().stream()
                .filter(it -> it.callId().equals(call))
                .count();
        CallbackId callback = named.isEmpty() ? CallbackId.of(call, (int) attempts) : new CallbackId(named);
        if (byHand) {
            handle(new IncidentCommand.Open("Lee", incident, "Two cars.", Overrides.NONE.withTypeCode("CRASH"), null));
        }
        SceneId sceneId = scene == null ? SceneId.of(call) : scene.id();
        Command plain = commands.of(act, call, incident, callback, sceneId);
        Command command = act.variant() % 20 == 0 ? new Command.AsSeen(0, plain) : plain;
        carryOut(command, onFile).ifPresent(step -> {
            shift.tell(() -> "a person does \"" + Shift.words(act.deed()) + "\" on " + act.call()
                    + CommandAdapter.detail(act, incident));
            file(step);
            // An answer on a card may have taken a bystander to an incident of their own.
            IncidentId reached = act.deed().name().startsWith("CARD_")
                    ? Optional.ofNullable(store.caseOf(call).call(call).incidentId())
                            .orElse(incident)
                    : incident;
            shift.oracle.did(new Seen.Done(act, reached.value(), callback.value()));
            centre.scene(sceneId, now())
                    .filter(it -> it.incident() != null)
                    .ifPresent(it -> shift.oracle.crowds.did(
                            act.deed(), it.incident().id().value(), it.middle().latitude()));
            passOn(step, Set.of(act.deed()));
        });
    }

    private boolean tries(Command command) {
        Optional<Step> step = carryOut(command, Records.NONE);
        step.ifPresent(done -> {
            file(done);
            passOn(done, Set.of());
        });
        return step.isPresent();
    }

    /** As in the engine, a case that has left memory is fetched back. A refusal is an ordinary answer. */
    private Optional<Step> carryOut(Command command, Records onFile) {
        try {
            return Optional.of(centre.handle(command, now()));
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.NOT_FOUND || onFile.isEmpty()) {
                return Optional.empty();
            }
            handle(new MemoryEvent.Loaded(onFile));
            return carryOut(command, Records.NONE);
        }
    }

    private void handle(Event event) {
        Broken.unless(++events < MOST_EVENTS, "The rules come to rest", event);
        Step step = centre.handle(event, now());
        file(step);
        passOn(step, Set.of());
    }

    private void file(Step step) {
        store.put(step.changed());
        for (Incident incident : step.changed().incidents()) {
            shift.oracle.dangers.filed(
                    incident.id().value(),
                    incident.callIds().stream().map(this::caller).toList());
        }
        for (Incident incident : step.changed().incidents()) {
            shift.oracle.crowds.filed(
                    incident.id().value(),
                    incident.bystanders().stream().map(this::caller).toList());
        }
    }

    private void passOn(Step step, Set<Deed> deeds) {
        for (Callback callback : step.changed().callbacks()) {
            Seen.Attempt attempt = new Seen.Attempt(
                    callback.id().value(),
                    callback.callId().value(),
                    callback.attempt(),
                    callback.number().digits(),
                    standing(callback));
            shift.changed(attempt, deeds);
        }
        step.effects().forEach(this::carryOut);
    }

    private static Seen.Standing standing(Callback callback) {
        return switch (callback.state()) {
            case WAITING, DIALLING -> Seen.Standing.UNDER_WAY;
            case HELD ->
                List.of(HoldReason.AT_RISK, HoldReason.POSSIBLE_HISTORY, HoldReason.TEXTED)
                                .contains(callback.hold())
                        ? Seen.Standing.HELD_FOR_RISK
                        : Seen.Standing.HELD_OTHERWISE;
            case DONE -> Seen.Standing.DONE;
            case CANCELLED -> Seen.Standing.CANCELLED;
        };
    }

    private void carryOut(Effect effect) {
        Exchange exchange = shift.exchange;
        if (effect instanceof Effect.LookUp lookUp) {
            shift.lookUp(caller(lookUp.call()));
        } else if (effect instanceof Effect.CheckHistory check) {
            shift.checkHistory(
                    caller(check.call()),
                    check.check(),
                    () -> {
                        Event answer = store.check(check);
                        return () -> handle(answer);
                    },
                    () -> handle(new HistoryEvent.Failed(check.call(), check.check())));
        } else if (effect instanceof Effect.WhenSaved when) {
            shift.answer(made++ % 16 == 0 ? 1.5 : 0.02, () -> handle(when.then()));
        } else if (effect instanceof Effect.Listen listen) {
            exchange.listen(caller(listen.call()));
        } else if (effect instanceof Effect.SendTty send) {
            exchange.sendTones(caller(send.call()), send.text());
        } else if (effect instanceof Effect.ReadInvite read) {
            shift.answer(0, () -> handle(new LocationEvent.InviteRead(read.call(), null)));
        } else if (effect instanceof Effect.SendText line) {
            CallId call = line.permit().call();
            boolean byPerson = store.caseOf(call)
                            .call(call)
                            .transcript()
                            .entries()
                            .get(line.line())
                            .by()
                    != null;
            boolean taken = shift.texters.receive(caller(call), line.text(), byPerson);
            shift.answer(
                    0.2,
                    () -> handle(taken ? TextEvent.Delivered.taken(line) : TextEvent.Delivered.refused(line, "408")));
        } else if (effect instanceof Effect.EndText end) {
            shift.texters.released(caller(new CallId(TextAdapter.nameOf(end.session()))));
        } else if (effect instanceof Effect.StopTty stop) {
            exchange.stopTones(caller(stop.call()));
        } else if (effect instanceof Effect.Ring ring) {
            exchange.offer(leg(ring.origination(), ring.number().number()), Integer.parseInt(ring.device()));
        } else if (effect instanceof Effect.DialUnattended dial) {
            exchange.offer(leg(dial.origination(), dial.number().number()), -1);
        } else if (effect instanceof Effect.Withdraw withdraw) {
            exchange.withdraw(
                    withdraw.origination().callback().value(),
                    withdraw.origination().ring());
        } else if (effect instanceof Effect.SetDuty duty && duty.wanted().duty() == Duty.NOT_READY) {
            exchange.request(
                    () -> exchange.takeBreak(Integer.parseInt(duty.wanted().device())));
        } else if (effect instanceof Effect.AddThirdParty refer) {
            shift.answer(0.05, () -> handle(new ConferenceEvent.Ended(refer.thirdParty(), true)));
        } else if (effect instanceof Effect.PlaceTtyTest test) {
            shift.after(
                    1, () -> handle(new CallEvent.Ended(test.call(), new Ending(now(), Ending.Side.CENTRE, false))));
        }
    }

    private Leg leg(OriginationId origination, PhoneNumber number) {
        return new Leg(
                origination.callback().value(),
                origination.ring(),
                caller(origination.callback().call()),
                number.digits());
    }

    private Caller caller(CallId id) {
        return shift.oracle.dangers.calls.get(id.value());
    }

    private Instant now() {
        return START.plusMillis(shift.now);
    }

    private static CallId id(Caller call) {
        return new CallId(call.name);
    }

    private static OriginationId id(Leg leg) {
        return new OriginationId(new CallbackId(leg.attempt()), leg.ring());
    }
}

package org.ringback.core.simulation;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ringback.app.Settings;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Disposition;
import org.ringback.core.call.Ending;
import org.ringback.core.call.Lookup;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.RecordReport;
import org.ringback.core.call.Sound;
import org.ringback.core.callback.AnsweredBy;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Hold;
import org.ringback.core.callback.Result;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.cards.Reply;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Command;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.OfferEvent;
import org.ringback.core.centre.Records;
import org.ringback.core.centre.ReferralEvent;
import org.ringback.core.centre.Refusal;
import org.ringback.core.centre.Step;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.Errand;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Overrides;
import org.ringback.core.incident.RecodeReason;
import org.ringback.core.policy.Policy;
import org.ringback.core.position.Duty;
import org.ringback.core.position.Position;
import org.ringback.core.simulation.Exchange.Leg;
import org.ringback.lab.Folders;

/** Stands where the engine does. Only this and {@link StoreAdapter} know the types of the rules. */
final class CentreAdapter {
    static final Instant START = Instant.parse("2026-03-01T12:00:00Z");

    private static final int MOST_EVENTS = 50_000;
    private static final String BY = "Lee";
    private static final String COUNTY = "Elk County";

    /** The two policies that shifts take turns with. */
    record Policies(Policy plain, Policy eager) {
        static Policies in(Path folder) {
            String both = """
                    directory: [{name: %s, kind: centre, number: 719-555-0151}]
                    numbers: {lines: [{number: 719-555-016X, kind: pbx, desk: "%s"}, {number: 719-555-017X, kind: pbx, desk: "%<s"}]}
                    """.formatted(COUNTY, Phone.DESK);
            String eager = "callbacks: {attempts: 2, unattended: {enabled: true, after: 5s}}";
            return new Policies(
                    Settings.policy(Folders.write(folder.resolve("plain.yaml"), both)),
                    Settings.policy(Folders.write(folder.resolve("eager.yaml"), both + eager)));
        }
    }

    final StoreAdapter store = new StoreAdapter();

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
        handle(new Event.Restored(inHand));
    }

    void historyChanged() {
        handle(new Event.HistoryChanged());
    }

    void linkLost() {
        handle(new SwitchEvent.LinkLost());
    }

    void census(Set<Caller> calls, Set<Leg> legs) {
        handle(new SwitchEvent.Census(
                calls.stream().map(CentreAdapter::id).collect(toSet()),
                legs.stream().map(CentreAdapter::id).collect(toSet()),
                Set.of()));
    }

    void position(int position, boolean busy, boolean away) {
        handle(new SwitchEvent.PositionChanged(new Position(
                new PositionId("" + position),
                "" + position,
                busy ? Position.Phone.IN_USE : Position.Phone.IDLE,
                away ? Duty.NOT_READY : Duty.READY,
                away ? "Break" : null)));
    }

    void arrived(Caller call) {
        handle(new CallEvent.Arrived(id(call), START.plusMillis(call.arrivedAt), new PhoneNumber(call.ani), null));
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
            handle(new CallEvent.Typed(id(call), "HELP GA"));
        }
    }

    void pressed(Caller call, String key) {
        handle(new CallEvent.KeyPressed(id(call), key));
    }

    void tapped(Caller call) {
        handle(new CallEvent.TapChanged(id(call), true));
    }

    void tonesEnded(Caller call, String text, boolean whole) {
        handle(new CallEvent.TtyEnded(id(call), text, whole));
    }

    void notLocated(Caller call) {
        handle(new CallEvent.NotLocated(id(call), Lookup.NO_ANSWER));
    }

    void located(Caller call, Sighting seen) {
        Phone phone = seen.phone();
        String service = switch (phone.kind()) {
            case HOME -> "RESD";
            case VOIP -> "VOIP";
            case PBX -> "PBXB";
            case PAYPHONE -> "COIN";
            default ->
                switch (seen.form()) {
                    case ADDRESS -> "WCVC";
                    case FIX -> "WPH2";
                    case TOWER -> "WPH1";
                };
        };
        Place civic = seen.form() == Sighting.Form.ADDRESS ? seen.place() : Place.TOWER;
        Place at = seen.place();
        handle(new CallEvent.Located(
                id(call),
                LocationRecord.NONE.with(it -> it.service(Service.ofClass(service))
                        .classOfService(service)
                        .callbackNumber(new PhoneNumber(phone.number()))
                        .pani(phone.usesKey() ? new PhoneNumber(seen.ani()) : null)
                        .civic(new Civic("" + civic.house(), civic.street(), null, "PINE HOLLOW", "CO"))
                        .fix(seen.form() == Sighting.Form.FIX ? new Fix(at.latitude(), at.longitude(), 20.0, 90) : null))));
    }

    void takerRinging(Leg leg) {
        handle(new OfferEvent.TakerRinging(id(leg)));
    }

    void callerDialled(Leg leg) {
        handle(new OfferEvent.CallerDialled(id(leg)));
    }

    void dialEnded(Leg leg, Seen.Reply reply) {
        handle(new OfferEvent.DialEnded(id(leg), Result.valueOf(reply.name())));
    }

    void cutShort(Leg leg) {
        handle(new OfferEvent.CutShort(id(leg)));
    }

    void legEnded(Leg leg) {
        handle(new OfferEvent.LegEnded(id(leg)));
    }

    /** @param named the attempt that it is aimed at, or empty for the call's latest */
    void act(Script.Act act, String named) {
        CallId call = new CallId(act.call());
        Records onFile = store.caseOf(call);
        if (onFile.isEmpty()) {
            return;
        }
        IncidentId incident = act.deed() == Deed.OPEN_DOM_WITH_NO_CALL
                ? new IncidentId("walk-in" + made++)
                : Optional.ofNullable(onFile.call(call).incidentId()).orElse(IncidentId.of(call));
        long attempts = onFile.callbacks().stream().filter(it -> it.callId().equals(call)).count();
        CallbackId callback = named.isEmpty() ? CallbackId.of(call, (int) attempts) : new CallbackId(named);
        Command plain = command(act, call, incident, callback);
        Command command = act.variant() % 20 == 0 ? new Command.AsSeen(0, plain) : plain;
        carryOut(command, onFile).ifPresent(step -> {
            shift.tell(() -> "a person does \"" + Shift.words(act.deed()) + "\" on " + act.call() + detail(act, incident));
            file(step);
            shift.oracle.did(new Seen.Done(act, incident.value(), callback.value()));
            passOn(step, Set.of(act.deed()));
        });
    }

    private static String detail(Script.Act act, IncidentId incident) {
        return switch (act.deed()) {
            case OPEN_DOM_WITH_NO_CALL -> ": " + incident + " at " + act.place().address();
            case CARD_ADDRESS, AMEND_ADDRESS -> ": " + act.place().address();
            case CARD_NUMBER, AMEND_NUMBER -> ": " + act.phone().number();
            default -> "";
        };
    }

    /** As in the engine, a case that has left memory is fetched back. A refusal is an ordinary answer. */
    private Optional<Step> carryOut(Command command, Records onFile) {
        try {
            return Optional.of(centre.handle(command, now()));
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.NOT_FOUND || onFile.isEmpty()) {
                return Optional.empty();
            }
            handle(new Event.Loaded(onFile));
            return carryOut(command, Records.NONE);
        }
    }

    private Command command(Script.Act act, CallId call, IncidentId incident, CallbackId callback) {
        String address = act.place().address();
        PhoneNumber number = new PhoneNumber(act.phone().number());
        PositionId position = new PositionId("" + act.variant() % 3);
        Overrides dom = Overrides.NONE.withTypeCode("DOM");
        Command.CardAnswer unsafe = new Command.CardAnswer("safeToTalk", Reply.Choice.NO, null);
        return switch (act.deed()) {
            case MARK_SUSPECT -> new Command.MarkCall(BY, call, Mark.SUSPECT_ON_LINE);
            case MARK_UNSAFE -> new Command.MarkCall(BY, call, Mark.UNSAFE_TO_SPEAK);
            case MARK_EMERGENCY -> new Command.MarkCall(BY, call, Mark.EMERGENCY);
            case MARK_FINISHED -> new Command.MarkCall(BY, call, Mark.FINISHED);
            case MARK_VERIFIED -> new Command.MarkCall(BY, call, Mark.ADDRESS_VERIFIED);
            case JUDGE_COMPLETED -> new Command.SetOutcome(BY, call, Outcome.COMPLETED);
            case JUDGE_INTERRUPTED -> new Command.SetOutcome(BY, call, Outcome.INTERRUPTED);
            case JUDGE_OPEN_LINE -> new Command.SetOutcome(BY, call, Outcome.OPEN_LINE);
            case DISPOSE -> new Command.Dispose(BY, call, Disposition.values()[act.variant() % 5]);
            case CALL_IT_A_PRANK -> new Command.Dispose(BY, call, Disposition.PRANK);
            case OPEN_UNKNOWN_TROUBLE -> new Command.OpenUnknownTrouble(BY, call, null);
            case OPEN_INCIDENT -> new Command.OpenIncident(BY, incident, "A theft.", Overrides.NONE.withTypeCode("THEFT"), call);
            case OPEN_DOM -> new Command.OpenIncident(BY, incident, "A quarrel.", dom, call);
            case OPEN_DOM_WITH_NO_CALL -> new Command.OpenIncident(BY, incident, "A quarrel.", dom.withAddress(address), null);
            case CARD_DOMESTIC -> new Command.AnswerCard(BY, call, new Command.CardAnswer("domestic", Reply.Choice.YES, null));
            case CARD_UNSAFE -> new Command.AnswerCard(BY, call, unsafe);
            case CARD_ADDRESS -> new Command.AnswerCard(BY, call, new Command.CardAnswer("address", null, address));
            case CARD_NUMBER -> new Command.AnswerCard(BY, call, new Command.CardAnswer("number", null, number.digits()));
            case DISPATCH_CARD_UNSAFE -> new Command.AnswerDispatchCard(BY, incident, unsafe);
            case AMEND_ADDRESS -> new Command.Amend(BY, incident, Overrides.NONE.withAddress(address));
            case AMEND_NUMBER -> new Command.Amend(BY, incident, Overrides.NONE.withCallbackNumber(number));
            case AMEND_TO_DOM -> new Command.Amend(BY, incident, dom);
            case RECODE_TO_DOM -> new Command.Recode(BY, incident, act.variant() % 2 == 0 ? "DOM" : "VOP", null, null);
            case RECODE_AWAY -> new Command.Recode(BY, incident, "NOISE", RecodeReason.NO_DOMESTIC_RELATIONSHIP, null);
            case CLOSE -> new Command.Close(BY, incident, "All is quiet");
            case CLOSE_IN_CAD -> new Command.Close(BY, incident, "Cleared", true);
            case RING_BACK -> new Command.RingBack(BY, call, position, null);
            case RING_GIVEN_NUMBER -> new Command.RingBack(BY, call, position, store.givenNumber(incident).orElse(number));
            case APPROVE -> new Command.Approve(BY, callback, null);
            case DECLINE -> new Command.Decline(BY, callback, "Officers are there");
            case SAY_CALLER_ANSWERED -> new Command.SayWhoAnswered(BY, callback, AnsweredBy.CALLER);
            case SAY_SUSPECT_ANSWERED -> new Command.SayWhoAnswered(BY, callback, AnsweredBy.POSSIBLE_SUSPECT);
            case SEND_QUERY -> new Command.SendTtyQuery(BY, call);
            case TYPE -> new Command.Type(BY, call, "PLS HD");
            case DECLINE_QUERY -> new Command.DeclineTtyQuery(BY, call, "Someone is near");
            case REQUEST_AMBULANCE -> new Command.RequestAmbulance(BY, call);
            case ACKNOWLEDGE -> new Command.AcknowledgeAlerts(BY, call);
            case REBID -> new Command.Rebid(BY, call);
            case REPORT_RECORD -> new Command.ReportRecord(BY, call, RecordReport.Problem.WRONG_NAME, null);
            case EXPLAIN_RELEASE -> new Command.ExplainRelease(BY, call, "A slip");
            case OPEN_CARD -> new Command.OpenCard(BY, call, "safe");
            case REFER -> new Command.Refer(BY, call, COUNTY, false);
            case DROP_REFERRAL -> new Command.DropReferral(BY, call);
            case CONFIRM_RELAY -> new Command.ConfirmRelay(BY, call, "By radio");
            case SUPPLEMENT -> new Command.AddSupplement(BY, incident, "A dog is barking.");
            case DISPATCH -> new Command.MarkDispatched(BY, incident, null);
            case ON_SCENE -> new Command.MarkOnScene(BY, incident);
            case FINISH_ERRAND -> new Command.FinishErrand(BY, incident, Errand.Kind.values()[act.variant() % 3]);
            case RECORD_ARREST -> new Command.RecordArrest(BY, incident, "Pat Doe", null);
            case CONFIRM_PRETRIAL -> new Command.ConfirmPretrial(BY, incident, 1, "By email");
            case TAKE_A_BREAK -> new Command.SetDuty(BY, position, Duty.NOT_READY, "Break", true);
            case TEST_TTY -> new Command.TestTty(BY, new CallId("test" + made++), position, true);
        };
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
                    incident.id().value(), incident.callIds().stream().map(this::caller).toList());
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
                List.of(Hold.AT_RISK, Hold.POSSIBLE_HISTORY).contains(callback.hold())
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
                    () -> handle(new CallEvent.HistoryFailed(check.call(), check.check())));
        } else if (effect instanceof Effect.WhenSaved when) {
            shift.answer(made++ % 16 == 0 ? 1.5 : 0.02, () -> handle(when.then()));
        } else if (effect instanceof Effect.Listen listen) {
            exchange.listen(caller(listen.call()));
        } else if (effect instanceof Effect.SendTty send) {
            exchange.sendTones(caller(send.call()), send.text());
        } else if (effect instanceof Effect.StopTty stop) {
            exchange.stopTones(caller(stop.call()));
        } else if (effect instanceof Effect.Ring ring) {
            exchange.offer(leg(ring.offer(), ring.number().number()), Integer.parseInt(ring.device()));
        } else if (effect instanceof Effect.DialUnattended dial) {
            exchange.offer(leg(dial.offer(), dial.number().number()), -1);
        } else if (effect instanceof Effect.Withdraw withdraw) {
            exchange.withdraw(withdraw.offer().callback().value(), withdraw.offer().ring());
        } else if (effect instanceof Effect.SetDuty duty && duty.wanted().duty() == Duty.NOT_READY) {
            exchange.request(() -> exchange.takeBreak(Integer.parseInt(duty.wanted().device())));
        } else if (effect instanceof Effect.Refer refer) {
            shift.answer(0.05, () -> handle(new ReferralEvent.Ended(refer.referral(), true)));
        } else if (effect instanceof Effect.PlaceTtyTest test) {
            shift.after(1, () -> handle(new CallEvent.Ended(test.call(), new Ending(now(), Ending.Side.CENTRE, false))));
        }
    }

    private Leg leg(OfferId offer, PhoneNumber number) {
        return new Leg(offer.callback().value(), offer.ring(), caller(offer.callback().call()), number.digits());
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

    private static OfferId id(Leg leg) {
        return new OfferId(new CallbackId(leg.attempt()), leg.ring());
    }
}

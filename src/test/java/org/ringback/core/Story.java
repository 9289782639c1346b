package org.ringback.core;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.ringback.app.Settings;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationCommand;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.model.position.Seat;
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.tty.TtyCommand;
import org.ringback.core.tty.TtyEvent;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.lab.Folders;

/** The rules, in the words of a story about calls. Its clock moves only when told. */
public final class Story extends World {
    public static final String NUMBER = "7195550101";
    public static final String ADDRESS = "14 ELK ST, PINE HOLLOW, CO";
    public static final Policy DEFAULTS = Settings.policy(null);

    public CallId id;

    private final Policy policy;
    private int count;

    public Story() {
        this(DEFAULTS);
    }

    Story(Policy policy) {
        this.policy = policy;
        centre = new Centre(policy);
        position("1", Position.Phone.IDLE).position("2", Position.Phone.IDLE);
        file(NUMBER, line("RESD"));
    }

    /** With a centre's own policy file. */
    public static Story under(Path folder, String yaml) {
        return new Story(Settings.policy(Folders.write(folder.resolve("policy.yaml"), yaml)));
    }

    /** A case with a call, an incident and a finished callback, in which most fields are filled. */
    public static Records fullCase() {
        Story story = new Story()
                .withHistory()
                .answered()
                .after(9)
                .command(new TtyCommand.SendQuery("Lee", new CallId("call-1")));
        story.ttyGoesOut()
                .mark(Mark.EMERGENCY)
                .callerLeaves()
                .approve()
                .takerPicksUp()
                .dialEnds(Result.ANSWERED)
                .legEnds();
        story.command(new CallbackCommand.SayWhoAnswered("Lee", story.callback().id(), AnsweredBy.CHILD));
        story.command(new IncidentCommand.Amend(
                "Lee", story.incident().id(), Overrides.NONE.withContact(Response.Contact.Y)));
        return story.close().stored.records();
    }

    /** A closed hang-up whose location record was reported as wrong. */
    public static Records reportedCase() {
        Story story = new Story().bothBusy().abandoned();
        story.command(
                new LocationCommand.ReportRecord("Lee", story.id, RecordReport.Problem.WRONG_ADDRESS, "15 Elk St"));
        return story.close().stored.records();
    }

    /** A hang-up whose callback only awaits a free call taker. */
    public static Records waitingCase() {
        return new Story().bothBusy().abandoned().stored.records();
    }

    public static PhoneNumber number(String digits) {
        return new PhoneNumber(digits);
    }

    public static LocationRecord line(String classOfService) {
        return LocationRecord.NONE
                .withService(Service.ofClass(classOfService))
                .withClassOfService(classOfService)
                .withCivic(new Civic("14", "ELK ST", null, "PINE HOLLOW", "CO"));
    }

    public static LocationRecord mobile(String classOfService, String callback, double meters) {
        return line(classOfService)
                .withCallbackNumber(number(callback))
                .withPani(number("7195110100"))
                .withFix(new Fix(38.9, -104.7, meters, null));
    }

    public Story file(String ani, LocationRecord record) {
        records.put(number(ani), record);
        return this;
    }

    public Story withHistory() {
        return withHistoryAt("14 Elk Street, Pine Hollow");
    }

    public Story withHistoryAt(String address) {
        priors.add(new PriorIncident(
                new IncidentId("old-" + priors.size()),
                "DOM",
                now.minus(Duration.ofDays(30)),
                HistoryQuery.NOTHING.and(null, address)));
        return this;
    }

    public Story position(String name, Position.Phone status) {
        return happens(new PositionEvent.Changed(
                new Position(new PositionId(name), "PJSIP/" + name, status, Duty.READY, null)));
    }

    public Story rings(String ani) {
        id = new CallId("call-" + ++count);
        return happens(new CallEvent.Arrived(id, now, PhoneNumber.parse(ani).orElse(null), null));
    }

    /** Through the front door, which has this INVITE for it. */
    public Story ringsWith(Invite invite, boolean test) {
        id = new CallId("call-" + ++count);
        return happens(new CallEvent.Arrived(id, now, number(NUMBER), new DialogKey("dialog", test)))
                .happens(new LocationEvent.InviteRead(id, invite));
    }

    public Story abandoned() {
        return abandoned(NUMBER);
    }

    public Story abandoned(String ani) {
        return rings(ani).after(2).callerLeaves();
    }

    public Story answered() {
        return rings(NUMBER).after(2).answeredAt("2");
    }

    public Story answeredAt(String position) {
        return happens(new CallEvent.Answered(id, new Answer(now, new PositionId(position), true)));
    }

    public Story speaks() {
        return happens(new CallEvent.Heard(id, Sound.SPEECH));
    }

    public Story callerLeaves() {
        return ends(Ending.Side.CALLER, false);
    }

    public Story takerLeaves() {
        return ends(Ending.Side.CENTRE, false);
    }

    public Story ends(Ending.Side by, boolean abnormal) {
        return happens(new CallEvent.Ended(id, new Ending(now, by, abnormal)));
    }

    public Story aliArrives() {
        return happens(aliAnswer(new Effect.LookUp(id, call().ani())));
    }

    public Story historyArrives() {
        return happens(historyAnswer(last(Effect.CheckHistory.class)));
    }

    public Story ttyGoesOut() {
        return happens(new TtyEvent.SendingEnded(id, last(Effect.SendTty.class).text(), true));
    }

    public Story takerPicksUp() {
        return happens(new OriginationEvent.CallerDialled(origination()));
    }

    public Story dialEnds(Result result) {
        return happens(new OriginationEvent.DialEnded(origination(), result));
    }

    public Story legEnds() {
        return happens(new OriginationEvent.LegEnded(origination()));
    }

    public Story mark(Mark mark) {
        return command(new OutcomeCommand.MarkCall("Lee", id, mark));
    }

    public Story declare(Outcome outcome) {
        return command(new OutcomeCommand.SetOutcome("Lee", id, outcome));
    }

    public Story approve() {
        return command(new CallbackCommand.Approve("Lee", callback().id(), null));
    }

    public Story close() {
        return command(new IncidentCommand.Close("Lee", incident().id(), "Nothing found"));
    }

    public Story takerOpens(String typeCode) {
        return command(new IncidentCommand.Open(
                "Lee", new IncidentId("own"), "What the caller said.", Overrides.NONE.withTypeCode(typeCode), id));
    }

    public Story domesticCallComesIn() {
        priors.add(new PriorIncident(new IncidentId("new"), "DOM", now, HistoryQuery.NOTHING.and(null, ADDRESS)));
        return command(new IncidentCommand.Open(
                "Lee",
                new IncidentId("new"),
                "A neighbour called.",
                Overrides.NONE.withTypeCode("DOM").withAddress(ADDRESS),
                null));
    }

    public Story dispose(Disposition disposition) {
        return command(new OutcomeCommand.Dispose("Lee", id, disposition));
    }

    public Story bothBusy() {
        return position("1", Position.Phone.IN_USE).position("2", Position.Phone.IN_USE);
    }

    public Story ringsOn(LineKind line) {
        id = new CallId("call-" + ++count);
        return happens(new CallEvent.Arrived(id, now, number(NUMBER), null, line));
    }

    public List<Rule> alerts() {
        return call().alerts().stream()
                .filter(Alert::isActive)
                .map(alert -> alert.finding().rule())
                .toList();
    }

    public Seat seat(String position) {
        return centre.floor().seats().stream()
                .filter(seat -> seat.id().value().equals(position))
                .findFirst()
                .orElseThrow();
    }

    public Story command(Command command) {
        return happens(command);
    }

    /** The server dies, and comes back with what it had stored. */
    public Story restarts() {
        return restartsUnder(policy);
    }

    public Story restartsUnder(Policy next) {
        centre = new Centre(next);
        return happens(new MemoryEvent.Restored(stored.records()));
    }

    public Story after(double seconds) {
        Instant end = now.plusMillis(Math.round(seconds * 1000));
        while (!centre.nextDeadline().isAfter(end)) {
            now = centre.nextDeadline();
            settle();
        }
        now = end;
        return this;
    }

    public Story happens(Event event) {
        step(event);
        settle();
        return this;
    }

    public Call call() {
        return stored.records().calls().stream()
                .filter(call -> call.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    public Outcome outcome() {
        return call().verdict() == null ? null : call().verdict().outcome();
    }

    public Incident incident() {
        return stored.records().incidents().stream()
                .filter(it -> it.id().equals(call().incidentId()))
                .findFirst()
                .orElseThrow();
    }

    public String wording() {
        return incident().text() + " "
                + incident().supplements().stream().map(Supplement::text).collect(joining(" "));
    }

    public List<Callback> callbacks() {
        return stored.records().callbacks().stream()
                .filter(callback -> callback.callId().equals(id))
                .toList();
    }

    public Callback callback() {
        return callbacks().get(callbacks().size() - 1);
    }

    public Records inHand() {
        return centre.records();
    }

    public List<Prompt.Kind> prompts() {
        return call().prompts().stream().map(Prompt::kind).toList();
    }

    public List<String> decisions(Rule rule) {
        return call().timeline().stream()
                .filter(it -> it.rule() == rule)
                .map(Decision::text)
                .toList();
    }

    public List<Effect.Ring> rung() {
        return all(Effect.Ring.class);
    }

    public OriginationId origination() {
        return effects.stream()
                .map(effect -> effect instanceof Effect.Ring ring
                        ? ring.origination()
                        : effect instanceof Effect.DialUnattended dial ? dial.origination() : null)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .orElseThrow();
    }

    /** A mobile's open line, which moves and is rebid this many times. */
    public Story movesAndIsRebid(int times) {
        for (int each = 0; each < times; each++) {
            Fix fix = new Fix(38 + call().location().bids().rebids() / 1000.0, -104.7, 10.0, null);
            file(NUMBER, mobile("WPH2", NUMBER, 10).withFix(fix)).command(new LocationCommand.Rebid("Lee", id));
        }
        return this;
    }
}

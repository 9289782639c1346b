package org.ringback.core;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.ringback.app.Settings;
import org.ringback.core.call.Alert;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Call;
import org.ringback.core.call.Disposition;
import org.ringback.core.call.Ending;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.Prompt;
import org.ringback.core.call.RecordReport;
import org.ringback.core.call.Sound;
import org.ringback.core.call.Ticket;
import org.ringback.core.callback.AnsweredBy;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Result;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Command;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.OfferEvent;
import org.ringback.core.centre.Records;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Overrides;
import org.ringback.core.incident.Response;
import org.ringback.core.incident.Supplement;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.position.Duty;
import org.ringback.core.position.Position;
import org.ringback.core.position.Seat;
import org.ringback.lab.Folders;

/** The rules, in the words of a story about calls. Its clock moves only when told. */
public final class Story extends World {
    public static final String NUMBER = "7195550101";
    public static final String ADDRESS = "14 ELK ST, PINE HOLLOW, CO";
    public static final Policy DEFAULTS = Settings.policy(null);

    CallId id;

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
    static Story under(Path folder, String yaml) {
        return new Story(Settings.policy(Folders.write(folder.resolve("policy.yaml"), yaml)));
    }

    /** A case with a call, an incident and a finished callback, in which most fields are filled. */
    public static Records fullCase() {
        Story story = new Story()
                .withHistory()
                .answered()
                .after(9)
                .command(new Command.SendTtyQuery("Lee", new CallId("call-1")));
        story.ttyGoesOut()
                .mark(Mark.EMERGENCY)
                .callerLeaves()
                .approve()
                .takerPicksUp()
                .dialEnds(Result.ANSWERED)
                .legEnds();
        story.command(new Command.SayWhoAnswered("Lee", story.callback().id(), AnsweredBy.CHILD));
        story.command(new Command.Amend("Lee", story.incident().id(), Overrides.NONE.withContact(Response.Contact.Y)));
        return story.close().stored.records();
    }

    /** A closed hang-up whose location record was reported as wrong. */
    public static Records reportedCase() {
        Story story = new Story().bothBusy().abandoned();
        story.command(new Command.ReportRecord("Lee", story.id, RecordReport.Problem.WRONG_ADDRESS, "15 Elk St"));
        return story.close().stored.records();
    }

    /** A hang-up whose callback only awaits a free call taker. */
    public static Records waitingCase() {
        return new Story().bothBusy().abandoned().stored.records();
    }

    static PhoneNumber number(String digits) {
        return new PhoneNumber(digits);
    }

    static LocationRecord line(String classOfService) {
        return LocationRecord.NONE
                .withService(Service.ofClass(classOfService))
                .withClassOfService(classOfService)
                .withCivic(new Civic("14", "ELK ST", null, "PINE HOLLOW", "CO"));
    }

    static LocationRecord mobile(String classOfService, String callback, double meters) {
        return line(classOfService)
                .withCallbackNumber(number(callback))
                .withPani(number("7195110100"))
                .withFix(new Fix(38.9, -104.7, meters, null));
    }

    Story file(String ani, LocationRecord record) {
        records.put(number(ani), record);
        return this;
    }

    Story withHistory() {
        return withHistoryAt("14 Elk Street, Pine Hollow");
    }

    Story withHistoryAt(String address) {
        priors.add(new PriorIncident(
                new IncidentId("old-" + priors.size()),
                "DOM",
                now.minus(Duration.ofDays(30)),
                HistoryQuery.NOTHING.and(null, address)));
        return this;
    }

    Story position(String name, Position.Phone status) {
        return happens(new SwitchEvent.PositionChanged(
                new Position(new PositionId(name), "PJSIP/" + name, status, Duty.READY, null)));
    }

    Story rings(String ani) {
        id = new CallId("call-" + ++count);
        return happens(new CallEvent.Arrived(id, now, PhoneNumber.parse(ani).orElse(null), null));
    }

    /** Through the front door, which has this INVITE for it. */
    Story ringsWith(Invite invite, boolean test) {
        id = new CallId("call-" + ++count);
        return happens(new CallEvent.Arrived(id, now, number(NUMBER), new Ticket("dialog", test)))
                .happens(new CallEvent.InviteRead(id, invite));
    }

    Story abandoned() {
        return abandoned(NUMBER);
    }

    Story abandoned(String ani) {
        return rings(ani).after(2).callerLeaves();
    }

    Story answered() {
        return rings(NUMBER).after(2).answeredAt("2");
    }

    Story answeredAt(String position) {
        return happens(new CallEvent.Answered(id, new Answer(now, new PositionId(position), true)));
    }

    Story speaks() {
        return happens(new CallEvent.Heard(id, Sound.SPEECH));
    }

    Story callerLeaves() {
        return ends(Ending.Side.CALLER, false);
    }

    Story takerLeaves() {
        return ends(Ending.Side.CENTRE, false);
    }

    Story ends(Ending.Side by, boolean abnormal) {
        return happens(new CallEvent.Ended(id, new Ending(now, by, abnormal)));
    }

    Story aliArrives() {
        return happens(aliAnswer(new Effect.LookUp(id, call().ani())));
    }

    Story historyArrives() {
        return happens(historyAnswer(last(Effect.CheckHistory.class)));
    }

    Story ttyGoesOut() {
        return happens(new CallEvent.TtyEnded(id, last(Effect.SendTty.class).text(), true));
    }

    Story takerPicksUp() {
        return happens(new OfferEvent.CallerDialled(offer()));
    }

    Story dialEnds(Result result) {
        return happens(new OfferEvent.DialEnded(offer(), result));
    }

    Story legEnds() {
        return happens(new OfferEvent.LegEnded(offer()));
    }

    Story mark(Mark mark) {
        return command(new Command.MarkCall("Lee", id, mark));
    }

    Story declare(Outcome outcome) {
        return command(new Command.SetOutcome("Lee", id, outcome));
    }

    Story approve() {
        return command(new Command.Approve("Lee", callback().id(), null));
    }

    Story close() {
        return command(new Command.Close("Lee", incident().id(), "Nothing found"));
    }

    Story takerOpens(String typeCode) {
        return command(new Command.OpenIncident(
                "Lee", new IncidentId("own"), "What the caller said.", Overrides.NONE.withTypeCode(typeCode), id));
    }

    Story domesticCallComesIn() {
        priors.add(new PriorIncident(new IncidentId("new"), "DOM", now, HistoryQuery.NOTHING.and(null, ADDRESS)));
        return command(new Command.OpenIncident(
                "Lee",
                new IncidentId("new"),
                "A neighbour called.",
                Overrides.NONE.withTypeCode("DOM").withAddress(ADDRESS),
                null));
    }

    Story dispose(Disposition disposition) {
        return command(new Command.Dispose("Lee", id, disposition));
    }

    Story bothBusy() {
        return position("1", Position.Phone.IN_USE).position("2", Position.Phone.IN_USE);
    }

    Story ringsOn(LineKind line) {
        id = new CallId("call-" + ++count);
        return happens(new CallEvent.Arrived(id, now, number(NUMBER), null, line));
    }

    List<Rule> alerts() {
        return call().alerts().stream()
                .filter(Alert::isActive)
                .map(alert -> alert.finding().rule())
                .toList();
    }

    Seat seat(String position) {
        return centre.floor().seats().stream()
                .filter(seat -> seat.id().value().equals(position))
                .findFirst()
                .orElseThrow();
    }

    Story command(Command command) {
        return happens(command);
    }

    /** The server dies, and comes back with what it had stored. */
    Story restarts() {
        return restartsUnder(policy);
    }

    Story restartsUnder(Policy next) {
        centre = new Centre(next);
        return happens(new Event.Restored(stored.records()));
    }

    Story after(double seconds) {
        Instant end = now.plusMillis(Math.round(seconds * 1000));
        while (!centre.nextDeadline().isAfter(end)) {
            now = centre.nextDeadline();
            settle();
        }
        now = end;
        return this;
    }

    Story happens(Event event) {
        step(event);
        settle();
        return this;
    }

    Call call() {
        return stored.records().calls().stream()
                .filter(call -> call.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    Outcome outcome() {
        return call().verdict() == null ? null : call().verdict().outcome();
    }

    Incident incident() {
        return stored.records().incidents().stream()
                .filter(it -> it.id().equals(call().incidentId()))
                .findFirst()
                .orElseThrow();
    }

    String wording() {
        return incident().text() + " "
                + incident().supplements().stream().map(Supplement::text).collect(joining(" "));
    }

    List<Callback> callbacks() {
        return stored.records().callbacks().stream()
                .filter(callback -> callback.callId().equals(id))
                .toList();
    }

    Callback callback() {
        return callbacks().get(callbacks().size() - 1);
    }

    Records inHand() {
        return centre.records();
    }

    List<Prompt.Kind> prompts() {
        return call().prompts().stream().map(Prompt::kind).toList();
    }

    List<String> decisions(Rule rule) {
        return call().timeline().stream()
                .filter(it -> it.rule() == rule)
                .map(Decision::text)
                .toList();
    }

    List<Effect.Ring> rung() {
        return all(Effect.Ring.class);
    }

    OfferId offer() {
        return effects.stream()
                .map(effect -> effect instanceof Effect.Ring ring
                        ? ring.offer()
                        : effect instanceof Effect.DialUnattended dial ? dial.offer() : null)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .orElseThrow();
    }
}

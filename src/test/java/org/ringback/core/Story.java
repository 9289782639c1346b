package org.ringback.core;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ringback.app.Settings;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Call;
import org.ringback.core.call.Ending;
import org.ringback.core.call.Lookup;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.Prompt;
import org.ringback.core.call.Ticket;
import org.ringback.core.callback.AnsweredBy;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Position;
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
import org.ringback.core.centre.Shelf;
import org.ringback.core.centre.Step;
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
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.lab.Folders;

/** The rules, with a clock that only moves when told and a world that answers at once unless told not to. */
public final class Story {
    public static final String NUMBER = "7195550101";
    public static final String ADDRESS = "14 ELK ST, PINE HOLLOW, CO";
    public static final Policy DEFAULTS = Settings.policy(null);

    final List<Effect> effects = new ArrayList<>();
    final List<PriorIncident> priors = new ArrayList<>();
    final Shelf stored = new Shelf();
    Instant now = Instant.parse("2026-03-01T12:00:00Z");
    boolean aliAnswers = true;
    boolean historyAnswers = true;
    boolean diskAnswers = true;
    boolean tapAttaches = true;
    CallId id;

    private final Map<PhoneNumber, LocationRecord> records = new HashMap<>();
    private final Deque<Event> replies = new ArrayDeque<>();
    private final Policy policy;
    private Centre centre;
    private int count;

    public Story() {
        this(DEFAULTS);
    }

    Story(Policy policy) {
        this.policy = policy;
        centre = new Centre(policy);
        position("1", Position.Status.FREE).position("2", Position.Status.FREE);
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

    Story position(String name, Position.Status status) {
        return happens(new SwitchEvent.PositionChanged(new Position(new PositionId(name), "PJSIP/" + name, status)));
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
        return happens(new CallEvent.Heard(id, CallEvent.Sound.SPEECH));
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
        return last(Effect.Ring.class).offer();
    }

    <T> List<T> all(Class<T> kind) {
        return effects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T> T last(Class<T> kind) {
        return all(kind).get(all(kind).size() - 1);
    }

    private void settle() {
        for (Optional<Event> next = next(); next.isPresent(); next = next()) {
            step(next.get());
        }
    }

    private Optional<Event> next() {
        return centre.due(now).or(() -> Optional.ofNullable(replies.poll()));
    }

    private void step(Event event) {
        Step step = centre.handle(event, now);
        stored.put(step.changed());
        effects.addAll(step.effects());
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.LookUp lookUp && aliAnswers) {
                replies.add(aliAnswer(lookUp));
            } else if (effect instanceof Effect.CheckHistory check && historyAnswers) {
                replies.add(historyAnswer(check));
            } else if (effect instanceof Effect.WhenSaved when && diskAnswers) {
                replies.add(when.then());
            } else if (effect instanceof Effect.Listen listen && tapAttaches) {
                replies.add(new CallEvent.TapChanged(listen.call(), true));
            }
        }
    }

    private CallEvent aliAnswer(Effect.LookUp lookUp) {
        LocationRecord record = records.get(lookUp.key());
        return record == null
                ? new CallEvent.NotLocated(lookUp.call(), Lookup.NO_RECORD)
                : new CallEvent.Located(lookUp.call(), record);
    }

    private CallEvent historyAnswer(Effect.CheckHistory check) {
        return new CallEvent.HistoryChecked(
                check.call(),
                check.check(),
                priors.stream()
                        .filter(prior -> !prior.at().isBefore(check.since()))
                        .toList(),
                0);
    }
}

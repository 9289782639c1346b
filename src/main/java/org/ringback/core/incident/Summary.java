package org.ringback.core.incident;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.SummaryLine;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Question;
import org.ringback.core.policy.Words;

/** What a dispatcher reads aloud, by today's facts: dangers, then the place, then what happened. */
public final class Summary {
    /** Questions on the cards that mean nothing to the rules, and much to officers. */
    private static final String HAPPENING = "happening";

    private static final Set<String> HAZARDS = Set.of("hazards", "weaponsKept");

    /** The rest is in the text and the supplements. */
    private static final int LONGEST = 160;

    private Summary() {}

    /** The one that was last worked out, or as much as an incident that was stored without one shows by itself. */
    public static List<SummaryLine> of(Incident incident) {
        return incident.summary().isEmpty() ? of(incident, List.of(), List.of()) : incident.summary();
    }

    static List<SummaryLine> of(Incident incident, List<Call> calls, List<Callback> callbacks) {
        Interview answers = calls.stream().map(Call::interview).reduce(incident.interview(), Interview::and);
        return Stream.of(
                        line(
                                SummaryLine.Label.DANGER,
                                Stream.of(
                                                dangers(incident, calls, answers),
                                                hazards(incident, calls),
                                                history(incident, calls).stream())
                                        .flatMap(Function.identity())),
                        line(
                                SummaryLine.Label.PLACE,
                                Stream.concat(place(incident.place(), calls), surroundings(incident))),
                        line(
                                SummaryLine.Label.WHAT,
                                what(incident, calls, incident.callIds().size(), answers)),
                        line(SummaryLine.Label.LATEST, latestNote(incident).stream()),
                        line(SummaryLine.Label.CALLER, caller(incident, calls, callbacks)),
                        line(SummaryLine.Label.AGENCIES, agencies(incident)))
                .filter(line -> !line.text().isEmpty())
                .toList();
    }

    /** What is happening on one call, for the centre that takes it over. It tells nothing of history. */
    public static String forAnotherCentre(Incident incident, Call call) {
        Interview answers = incident.interview().and(call.interview());
        // The summary cuts a call taker's text short, and the other centre has nowhere else to read it.
        Stream<String> what = what(incident, List.of(call), 1, answers)
                .map(part -> part.equals(cut(incident.text())) ? incident.text() : part);
        return Stream.of(what, dangers(incident, List.of(call), answers), latestNote(incident).stream())
                .flatMap(Function.identity())
                .distinct()
                .map(Words::sentence)
                .collect(joining(" "));
    }

    private static SummaryLine line(SummaryLine.Label label, Stream<String> parts) {
        Set<String> distinct = new LinkedHashSet<>();
        parts.forEach(distinct::add);
        StringJoiner text = new StringJoiner(" ");
        for (String part : distinct) {
            text.add(Words.sentence(part));
        }
        return new SummaryLine(label, text.toString());
    }

    /** Words that are no address may be only "will not say", so what the network gave is read out too. */
    private static Stream<String> place(Place place, List<Call> calls) {
        Optional<String> given = calls.stream()
                .map(Call::caller)
                .flatMap(caller -> caller
                        .ownAddress()
                        .map(address -> "On record: " + address)
                        .or(() -> caller.ownPosition().map(fix -> "Phone's position: " + fix.describe()))
                        .stream())
                .reduce((older, newer) -> newer)
                .filter(any -> place.origin() == Place.Origin.TYPED
                        && Address.within(place.text()).isEmpty());
        return Stream.concat(Stream.of(place.describe()), given.stream());
    }

    private static Stream<String> surroundings(Incident incident) {
        return Stream.ofNullable(incident.surroundings()).flatMap(it -> it.describePlace().stream());
    }

    private static Stream<String> agencies(Incident incident) {
        return Stream.ofNullable(incident.surroundings()).flatMap(it -> it.describeAgencies().stream());
    }

    private static Stream<String> dangers(Incident incident, List<Call> calls, Interview answers) {
        List<String> dangers = new ArrayList<>();
        incident.warning().ifPresent(any -> dangers.add("Signs of strangulation"));
        if (incident.helpAsked()) {
            dangers.add("Caller pressed # for police");
        }
        answers.replies().stream().filter(Summary::isDanger).map(Summary::words).forEach(dangers::add);
        if (calls.stream().anyMatch(call -> call.has(Mark.SUSPECT_ON_LINE))) {
            dangers.add("Suspect on the line");
        }
        if (calls.stream().anyMatch(call -> call.has(Mark.UNSAFE_TO_SPEAK))) {
            dangers.add("Unsafe for the caller to speak");
        }
        if (calls.stream().anyMatch(call -> call.caller().isVehicleCrash())) {
            dangers.add("Vehicle crash");
        }
        if (dangers.isEmpty() && calls.stream().anyMatch(call -> call.has(Mark.EMERGENCY))) {
            dangers.add("Evidence of an emergency");
        }
        return dangers.stream();
    }

    private static boolean isDanger(Reply reply) {
        return reply.means(Question.Meaning.URGENT)
                || reply.means(Question.Meaning.EMERGENCY)
                || (HAZARDS.contains(reply.question())
                        && (reply.choice() == null || reply.choice() == Reply.Choice.YES));
    }

    private static String words(Reply reply) {
        return reply.choice() != Reply.Choice.YES
                ? cut(reply.finding().text())
                : reply.label() + (reply.text() == null ? "" : ": " + cut(reply.text()));
    }

    /** G4. */
    private static Stream<String> hazards(Incident incident, List<Call> calls) {
        return Stream.concat(calls.stream().map(Call::history), Stream.ofNullable(incident.history()))
                .flatMap(History::hazards)
                .map(hazard -> cut(hazard.text()));
    }

    /** R4: it says no more than may be said of a sealed record. */
    private static Optional<String> history(Incident incident, List<Call> calls) {
        List<History.Status> found = Stream.concat(
                        calls.stream().map(Call::history), Stream.ofNullable(incident.history()))
                .map(History::status)
                .toList();
        if (found.contains(History.Status.FOUND)) {
            return Optional.of("Domestic history");
        }
        if (found.contains(History.Status.POSSIBLE)) {
            return Optional.of("Possible domestic history");
        }
        return Optional.of("History could not be checked")
                .filter(words ->
                        calls.stream().anyMatch(call -> call.link().told().contains(Code.HISTORY_CHECK_FAILED.of())));
    }

    private static Stream<String> what(Incident incident, List<Call> calls, int count, Interview answers) {
        // An incident that a card opened has the answers for its text, and those that matter are dangers.
        boolean narrated = incident.openedBy() != null
                ? answers.replies().stream().noneMatch(it -> incident.text().startsWith(it.label() + ": "))
                : calls.isEmpty();
        Stream<String> said = Stream.concat(
                Stream.of(incident.text()).filter(text -> narrated),
                answers.replyTo(HAPPENING).map(Reply::text).stream());
        Stream<String> outcome = calls.stream()
                .filter(call -> call.isIncomplete() || incident.openedBy() == null)
                .flatMap(call -> Stream.ofNullable(call.verdict())
                        .map(verdict -> "9-1-1 " + verdict.outcome().words() + (call.isText() ? ", by text" : "")))
                .reduce((older, newer) -> newer)
                .map(words -> words + (count > 1 ? ", " + count + " calls" : ""))
                .stream();
        Stream<String> ambulance = incident.request(DispatchRequest.Kind.AMBULANCE).stream()
                .map(request -> request.isOwed() ? "Ambulance needed" : "Ambulance sent for");
        Stream<String> written = calls.stream()
                .flatMap(call -> IncidentText.quotation(call).stream())
                .reduce((older, newer) -> newer)
                .map(quotation -> cut(quotation.text()))
                .stream();
        return Stream.of(said.map(Summary::cut), outcome, written, ambulance).flatMap(Function.identity());
    }

    private static Optional<String> latestNote(Incident incident) {
        return incident.supplements().stream()
                .filter(it -> it.kind() == Supplement.Kind.NOTE)
                .reduce((older, newer) -> newer)
                .map(note -> cut(note.text()));
    }

    private static Stream<String> caller(Incident incident, List<Call> calls, List<Callback> callbacks) {
        Optional<String> contact = calls.stream().anyMatch(Call::isLive)
                ? Optional.of("Still on the line")
                : callbacks.stream()
                        .filter(it -> !it.isVoid())
                        .max(Comparator.comparing(Callback::createdAt))
                        .map(Summary::words);
        return Stream.concat(Stream.ofNullable(incident.callbackNumber()).map(PhoneNumber::display), contact.stream());
    }

    private static String words(Callback callback) {
        Result result = callback.result();
        return switch (callback.state()) {
            case HELD -> "Callback held";
            case WAITING, DIALLING -> result == null ? "Callback coming" : "On a callback now";
            case DONE, CANCELLED ->
                result == null
                        ? "Rung back"
                        : "Rung back: " + result.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        };
    }

    private static String cut(String text) {
        String line = text.strip().replaceAll("\\s*\\R\\s*", " / ");
        return line.codePointCount(0, line.length()) <= LONGEST
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST)) + "...";
    }
}

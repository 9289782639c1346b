package org.ringback.feature.export.data;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.ringback.feature.export.withhold.Category.HISTORY;
import static org.ringback.feature.export.withhold.Category.NAME;
import static org.ringback.feature.export.withhold.Category.NUMBER;
import static org.ringback.feature.export.withhold.Category.PLACE;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.feature.export.withhold.Redactor;
import org.ringback.feature.incidents.SurroundingsView;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.access.Seals;

/** Draws a record's data from an incident and its calls. A field that is not named here is in no export. */
public final class CaseReader {

    /** G5: a scene's incident has what its bystanders said, each under their number. */
    private static final Pattern FROM_BYSTANDER = Pattern.compile("(A caller|\\+?[\\d-]{7,20}): ");

    private final Redactor redactor;
    private final PoliciesCited policies;
    private final Seals seals;
    private final ZoneId zone;

    public CaseReader(Redactor redactor, PoliciesCited policies, Seals seals, ZoneId zone) {
        this.redactor = redactor;
        this.policies = policies;
        this.seals = seals;
        this.zone = zone;
    }

    /** @param withEveryCall false if some of a scene's calls are left out, and so what those callers said */
    public RecordData.Incident incident(Incident stored, boolean withEveryCall) {
        Incident incident = Redaction.of(stored, seals);
        Response response = incident.response();
        Scene scene = incident.scene();
        Supplement opening = new Supplement(incident.openedAt(), incident.headedText(), incident.openedBy());
        return new RecordData.Incident(
                inWholeRecord(incident.id().value()),
                incident.number().toString(),
                incident.openedAt(),
                redactor.name(incident.openedBy()),
                redactor.name(response.typeCode()),
                response.priority(),
                response.contact(),
                response.officers(),
                redactor.field(
                        PLACE, incident.place().isKnown() ? incident.place().describe() : null),
                incident.verified(),
                surroundings(incident.surroundings()),
                number(incident.callbackNumber()),
                scene == null
                        ? null
                        : new RecordData.Scene(
                                scene.calls(),
                                scene.meters(),
                                position(scene.circle()),
                                redactor.name(scene.confirmedBy())),
                incident.dispatchedAt(),
                incident.onSceneAt(),
                incident.closedAt(),
                answers(incident.interview()),
                Stream.concat(Stream.of(opening), incident.supplements().stream())
                        .flatMap(it -> event(
                                it.at(),
                                null,
                                !withEveryCall
                                                && FROM_BYSTANDER
                                                        .matcher(it.text())
                                                        .lookingAt()
                                        ? Redactor.MARK
                                        : it.text(),
                                it.by()))
                        .toList());
    }

    /** @param pictures the file of each picture that is in the record, by its id */
    public RecordData.Call call(
            String name,
            Call stored,
            List<Callback> callbacks,
            Map<String, String> pictures,
            RecordData.@Nullable Hold legalHold) {
        Call call = Redaction.of(stored, seals);
        Answer answer = call.answer();
        Ending ending = call.ending();
        List<TextEntry> entries = call.transcript().entries();
        boolean erased =
                entries.stream().anyMatch(it -> it.isKeys() && it.text().contains("\b"));
        return new RecordData.Call(
                inWholeRecord(call.id().value()),
                name,
                call.arrivedAt(),
                call.line(),
                call.isText(),
                call.isBystander(),
                number(call.ani()),
                phone(call.caller()),
                surroundings(call.location().surroundings()),
                answer == null ? null : answer.at(),
                answer == null ? null : answer.position(),
                redactor.name(call.taker()),
                ending == null ? null : ending.at(),
                ending == null ? null : ending.by(),
                call.verdict() == null ? null : call.verdict().outcome(),
                call.disposition(),
                redactor.field(HISTORY, call.history().describe(zone).text()),
                redactor.isForPublic() ? List.of() : notes(call),
                redactor.isForPublic() ? null : legalHold,
                call.location().bids().trail().stream()
                        .map(it -> new RecordData.Located(
                                it.at(), it.lookup(), it.caller() == null ? null : phone(it.caller())))
                        .toList(),
                answers(call.interview()),
                texts(call.transcript().turns(), pictures),
                erased && !redactor.isForPublic()
                        ? texts(entries.stream().filter(TextEntry::isKeys).toList(), pictures)
                        : List.of(),
                callbacks.stream().map(this::callback).toList(),
                call.timeline().stream()
                        .flatMap(it -> event(it.at(), it.rule(), it.text(), it.by()))
                        .toList());
    }

    /** Whether the call's audio has, as TTY tones that anyone can decode, something that its text does not show. */
    public boolean tonesGiveAway(Call call) {
        if (!redactor.isForPublic()) {
            return false;
        }
        List<TextEntry> typed = call.transcript().entries().stream()
                .filter(entry -> entry.carrier() == Carrier.TTY)
                .toList();
        return typed.stream().anyMatch(it -> it.text().contains("\b"))
                || texts(new Transcript(typed).turns(), Map.of()).stream()
                        .anyMatch(turn -> turn.text().contains(Redactor.MARK));
    }

    public static String nameOf(Callback callback) {
        return "Callback " + callback.attempt();
    }

    private RecordData.Callback callback(Callback callback) {
        return new RecordData.Callback(
                inWholeRecord(callback.id().value()),
                nameOf(callback),
                number(callback.number()),
                callback.createdAt(),
                callback.dialling().dialledAt(),
                callback.finishedAt(),
                callback.position(),
                callback.state().name(),
                callback.result(),
                callback.answeredBy(),
                redactor.text(callback.account().text()));
    }

    private Stream<RecordData.Event> event(Instant at, @Nullable Rule rule, String text, @Nullable String by) {
        return redactor.line(rule, text, by == null).stream()
                .map(shown ->
                        new RecordData.Event(at, rule, shown, redactor.name(by), by == null ? policies.at(at) : null));
    }

    private List<RecordData.Answer> answers(Interview interview) {
        return interview.replies().stream()
                .map(reply -> new RecordData.Answer(
                        reply.at(),
                        requireNonNull(redactor.name(reply.label())),
                        redactor.answer(
                                reply,
                                Stream.of(reply.choice() == null ? null : Words.named(reply.choice()), reply.text())
                                        .filter(Objects::nonNull)
                                        .collect(joining("; "))),
                        redactor.name(reply.by())))
                .toList();
    }

    private List<RecordData.Text> texts(List<TextEntry> turns, Map<String, String> pictures) {
        Iterator<String> keys = redactor.turns(turns.stream()
                        .filter(TextEntry::isKeys)
                        .map(TextEntry::text)
                        .toList())
                .iterator();
        List<RecordData.Text> texts = new ArrayList<>();
        for (TextEntry turn : turns) {
            TextEntry.Picture picture = turn.picture();
            String text = turn.isKeys() ? keys.next() : redactor.text(turn.text());
            texts.add(new RecordData.Text(
                    turn.at(),
                    turn.from(),
                    turn.carrier(),
                    picture == null ? text : (text + " [a picture or other file]").strip(),
                    redactor.name(turn.by()),
                    turn.delivery(),
                    turn.refusal() == null ? null : redactor.text(turn.refusal()),
                    picture == null ? null : pictures.get(picture.id())));
        }
        return texts;
    }

    private List<String> notes(Call call) {
        return call.history().notices().stream()
                .filter(notice -> !seals.covers(new IncidentId(notice.id())))
                .map(notice -> Words.named(notice.kind()) + " " + notice.where() + ": " + notice.text())
                .toList();
    }

    private RecordData.Phone phone(Caller caller) {
        LocationRecord record = caller.record();
        // A provider's comment may say anything about anyone.
        String comment = record.comment() != null && redactor.withholdsAnything() ? Redactor.MARK : record.comment();
        return new RecordData.Phone(
                caller.source(),
                caller.wirelessPhase(),
                redactor.name(record.classOfService()),
                redactor.field(NUMBER, record.carrier()),
                redactor.field(NAME, caller.name().orElse(null)),
                number(caller.callbackNumber()),
                redactor.withholds(PLACE) && caller.pani() != null ? Redactor.MARK : number(caller.pani()),
                redactor.field(PLACE, record.civic().oneLine().orElse(null)),
                caller.addressIsTower(),
                record.hasDefaultPlace(),
                position(record.fix()),
                caller.positionIsOwn(),
                redactor.name(record.method()),
                redactor.field(PLACE, record.esn()),
                comment);
    }

    private @Nullable String number(@Nullable PhoneNumber number) {
        return redactor.field(NUMBER, number);
    }

    private @Nullable Fix position(@Nullable Fix fix) {
        return redactor.withholds(PLACE) ? null : fix;
    }

    /** A public copy has it only as the timeline's words, which can be searched for what is withheld. */
    private @Nullable SurroundingsView surroundings(@Nullable Surroundings place) {
        return redactor.isForPublic() ? null : SurroundingsView.of(place);
    }

    /** An id may be made from the caller's number. */
    private @Nullable String inWholeRecord(@Nullable String value) {
        return redactor.isForPublic() ? null : value;
    }
}

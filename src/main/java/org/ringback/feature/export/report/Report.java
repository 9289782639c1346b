package org.ringback.feature.export.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Words;
import org.ringback.feature.export.data.RecordData;
import org.ringback.feature.export.withhold.Redactor;

/** A record's report. Its calls are written one at a time, and its head last, once it is known what is missing. */
public final class Report {

    public static final String FILE = "report.html";
    public static final String WITHHELD_FILE = "withheld.html";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss zzz", Locale.US);

    private final RecordData.About about;
    private final ZoneId zone;
    private final Html page;

    public Report(RecordData.About about, Writer out) {
        this.about = about;
        this.zone = ZoneId.of(about.timeZone());
        this.page = new Html(out);
    }

    public void head(int calls, List<RecordData.Attachment> attachments) throws IOException {
        banner(about.forPublic() ? "Copy for the public" : "Whole record");
        page.facts(
                "Made", time(about.madeAt()),
                "By", about.madeBy(),
                "Reason", about.reason(),
                "Contains", Words.count(calls, "call"),
                "Times", about.timeZone());
        if (about.forPublic()) {
            page.element("p class=\"notice\"", "Parts of this copy are withheld. " + WITHHELD_FILE + " lists them.");
        }
        if (about.sealed()) {
            page.element("p class=\"notice\"", "This record is sealed.");
        }
        long missing = attachments.stream()
                .filter(it -> it.status() == RecordData.Status.MISSING)
                .count();
        if (missing > 0) {
            page.element(
                    "p class=\"notice\"",
                    "Missing: " + Words.count(missing, "file") + ". The list at the end says which, and why.");
        }
    }

    public void incident(RecordData.Incident incident) throws IOException {
        RecordData.Scene scene = incident.scene();
        page.element("h2", "The incident");
        page.facts(
                "Id", incident.id(),
                "Type", incident.typeCode() + ", priority " + incident.priority(),
                "Response", "Contact " + incident.contact() + ", " + Words.count(incident.officers(), "officer"),
                "Place", parts(incident.place(), incident.placeVerified() ? "verified" : null),
                "Number", number(incident.callbackNumber()),
                "Scene",
                        scene == null
                                ? null
                                : "%s within %d m, confirmed by %s"
                                        .formatted(
                                                Words.count(scene.calls(), "call"),
                                                scene.meters(),
                                                scene.confirmedBy()),
                "Opened", parts(time(incident.openedAt()), "by " + who(incident.openedBy())),
                "Dispatched", time(incident.dispatchedAt()),
                "On scene", time(incident.onSceneAt()),
                "Closed", requireNonNullElse(time(incident.closedAt()), "Still open"));
        answers(incident.answers());
        page.table(
                "Text and supplements",
                "Time|Who|What|Policy",
                incident.events(),
                it -> Stream.of(time(it.at()), who(it.by()), it.text(), policy(it)));
    }

    public void call(RecordData.Call call) throws IOException {
        RecordData.Phone phone = call.caller();
        RecordData.Hold hold = call.legalHold();
        page.element(
                "h2", call.name() + (call.text() ? ", by text" : "") + (call.bystander() ? ", from the scene" : ""));
        page.facts(
                "Id", call.id(),
                "Number", number(phone.callbackNumber()),
                "Name", phone.name(),
                "Phone", parts(named(phone.source()), phase(phone), phone.carrier()),
                "Line", call.line() == LineKind.NINE_ONE_ONE ? "9-1-1" : named(call.line()),
                "Place", place(phone),
                "Arrived", time(call.arrivedAt()),
                "Answered", requireNonNullElse(time(call.answeredAt()), "No"),
                "Taken by", parts(call.taker(), call.position() == null ? null : "position " + call.position()),
                "Ended", parts(requireNonNullElse(time(call.endedAt()), "Still going on"), endedBy(call)),
                "Outcome", parts(named(call.outcome()), named(call.disposition())),
                "History", call.history(),
                "Notes", String.join("\n", call.notes()),
                "Comment", phone.comment(),
                "Legal hold", hold == null ? null : parts("Since " + time(hold.at()), hold.by(), hold.reason()));
        answers(call.answers());
        texts("Text and TTY", call.texts());
        texts("The caller's keys, with each erasure", call.keystrokes());
        page.table(
                "Callbacks",
                "Callback|Time dialled|Position|What came of it",
                call.callbacks(),
                it -> Stream.of(it.name(), time(it.dialledAt()), it.position(), it.text()));
        page.table(
                "Location trail",
                "Time|Answer|Place",
                call.trail(),
                it -> Stream.of(
                        time(it.at()),
                        parts(
                                it.caller() == null ? it.lookup().finding().text() : "Found",
                                it.caller() == null ? null : phase(it.caller())),
                        it.caller() == null ? null : place(it.caller())));
        page.table(
                "Timeline",
                "Time|Who|What|Rule|Policy",
                call.timeline(),
                it -> Stream.of(time(it.at()), who(it.by()), it.text(), it.rule(), policy(it)));
    }

    public void foot(List<RecordData.Attachment> attachments) throws IOException {
        page.element("h2", "About this file");
        page.table(
                "Recordings, pictures and policies",
                "Of|File|Length|Note",
                attachments,
                it -> Stream.of(
                        it.of(),
                        it.status() == RecordData.Status.INCLUDED
                                ? it.file()
                                : it.status().name(),
                        it.millis() == null ? null : offset(it.millis()),
                        it.note()));
        page.element(
                "p",
                "Ringback is the centre's software. Each of its decisions names the rule that it followed, and the"
                        + " policy, or settings, then in force.");
        page.element(
                "p",
                "A printed page proves nothing by itself. README.txt says how to check the file that it came in,"
                        + " which is signed with the key that has this fingerprint:");
        page.element("p class=\"key\"", about.key());
    }

    /** The whole of that page. */
    public void withheld(List<String> items) throws IOException {
        banner("What was withheld");
        page.facts("Made", time(about.madeAt()), "By", about.madeBy());
        page.element(
                "p",
                "In the report and the data, " + Redactor.MARK + " stands where words were taken out, however many.");
        page.markup("<ul>\n");
        for (String item : items) {
            page.element("li", item);
        }
        page.markup("</ul>\n");
    }

    /** From the start of a recording, as m:ss.t. */
    public static String offset(long millis) {
        return String.format(Locale.ROOT, "%d:%02d.%d", millis / 60_000, millis / 1000 % 60, millis / 100 % 10);
    }

    private void banner(String kind) throws IOException {
        page.begin(about.title() + ": " + kind, about.title() + ". " + kind + ", made " + time(about.madeAt()));
        page.element("p class=\"kind\"", about.centre() == null ? kind : about.centre() + " · " + kind);
        page.element("h1", about.title());
    }

    private void answers(List<RecordData.Answer> answers) throws IOException {
        page.table(
                "Answers on the cards",
                "Time|Who|Question|What was answered",
                answers,
                it -> Stream.of(time(it.at()), it.by(), it.question(), it.answer()));
    }

    private void texts(String title, List<RecordData.Text> texts) throws IOException {
        page.table(
                title,
                "Time|Who|What was written|Sent by",
                texts,
                it -> Stream.of(
                        time(it.at()),
                        it.from() == Tty.Party.CALLER ? "The caller" : who(it.by()),
                        it.file() == null ? it.text() : it.text() + " " + it.file(),
                        parts(
                                it.carrier().words(),
                                delivery(it.delivery()),
                                it.refusal() == null ? null : "refused: " + it.refusal())));
    }

    /** None says "delivered": the next hop is not the caller's phone. */
    private static @Nullable String delivery(TextEntry.@Nullable Delivery delivery) {
        return delivery == null
                ? null
                : switch (delivery) {
                    case TAKEN -> "passed on";
                    case REFUSED -> "not sent";
                    case SENDING, UNKNOWN -> "may not have gone";
                };
    }

    /** S3, S7: neither a tower nor a default is passed off as the caller's place. */
    private static String place(RecordData.Phone phone) {
        String whose = phone.addressIsDefault() ? "The network's default: " : phone.addressIsTower() ? "Tower: " : "";
        Fix fix = phone.position();
        return Stream.of(
                        fix == null
                                ? null
                                : fix.describe() + (phone.positionIsOwn() ? "" : ", not the phone's own position"),
                        phone.address() == null ? null : whose + phone.address())
                .filter(Objects::nonNull)
                .collect(joining("\n"));
    }

    private static @Nullable String endedBy(RecordData.Call call) {
        return call.endedBy() == Ending.Side.CALLER
                ? "by the caller's side"
                : call.endedBy() == Ending.Side.CENTRE ? "by the centre" : null;
    }

    private static @Nullable String phase(RecordData.Phone phone) {
        return phone.wirelessPhase() == null ? null : "phase " + phone.wirelessPhase();
    }

    private static @Nullable String policy(RecordData.Event event) {
        return event.by() == null ? requireNonNullElse(event.policy(), "not kept") : null;
    }

    private static String who(@Nullable String person) {
        return requireNonNullElse(person, "Ringback");
    }

    private static @Nullable String number(@Nullable String digits) {
        return digits == null
                ? null
                : PhoneNumber.parse(digits).map(PhoneNumber::display).orElse(digits);
    }

    private static @Nullable String named(@Nullable Enum<?> constant) {
        return constant == null ? null : Words.named(constant);
    }

    private static String parts(@Nullable String... parts) {
        return Stream.of(parts).filter(Objects::nonNull).collect(joining(", "));
    }

    private @Nullable String time(@Nullable Instant at) {
        return at == null ? null : TIME.format(at.atZone(zone));
    }
}

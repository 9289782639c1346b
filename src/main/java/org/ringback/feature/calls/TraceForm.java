package org.ringback.feature.calls;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.CallerText;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;

/** I6: the request to a carrier for a caller's whereabouts. It is plain text, so that it prints and faxes anywhere. */
record TraceForm(Call call, Optional<Incident> incident, String by, Instant now, Policy policy) {
    static final String TYPE = "text/plain; charset=utf-8";

    private static final int WIDTH = 72;
    private static final String BLANK = "_".repeat(40);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss zzz", Locale.US);

    String text() {
        Caller caller = call.caller();
        return String.join(
                "\n",
                "EXIGENT CIRCUMSTANCES REQUEST",
                "",
                field("To (carrier)", caller.record().carrier()),
                field("From", policy.agency().name()),
                field("Ring us on", policy.agency().phone()),
                field("Asked by", by),
                field("Asked at", time(now)),
                field("Our incident", call.incidentId()),
                "",
                "THE CALL",
                field(
                        "Number",
                        Optional.ofNullable(caller.callbackNumber())
                                .map(PhoneNumber::display)
                                .orElse(null)),
                field(
                        "Routing key",
                        Optional.ofNullable(caller.pani())
                                .map(PhoneNumber::display)
                                .orElse("none")),
                field("Reached us at", time(call.arrivedAt())),
                field(
                        "Ended at",
                        call.ending() == null
                                ? "still connected"
                                : time(call.ending().at())),
                field(
                        "Last known",
                        caller.ownAddress()
                                .or(() -> caller.ownPosition().map(Fix::describe))
                                .or(() -> CallerText.tower(caller).map(Finding::text))
                                .orElse("nothing")),
                "",
                "THE EMERGENCY",
                wrapped(grounds()),
                "",
                "WHAT WE ASK FOR",
                "  [x] The subscriber's name and address",
                "  [x] The phone's present location",
                "  [ ] Other: " + BLANK,
                "",
                wrapped(
                        "I believe in good faith that someone is in danger of death or serious physical injury, and that this information is needed without delay to help them."),
                "",
                field("Signed", null),
                field("Title", null),
                "");
    }

    /** What happened on the call. The address's history is victims' data, and no business of the carrier's. */
    private String grounds() {
        return Stream.of(
                        Stream.ofNullable(call.verdict())
                                .map(verdict -> verdict.finding().text()),
                        Stream.ofNullable(call.hearing()).map(Hearing::describe),
                        Stream.of(Mark.HELP_KEY, Mark.EMERGENCY, Mark.UNSAFE_TO_SPEAK)
                                .filter(call::has)
                                .map(mark -> mark.finding().text()),
                        incident.filter(it -> it.openedBy() != null).map(Incident::text).stream())
                .flatMap(sentences -> sentences)
                .collect(Collectors.joining(" "));
    }

    private String time(Instant at) {
        return TIME.format(at.atZone(policy.timeZone()));
    }

    private static String field(String label, @Nullable Object value) {
        return "%-15s%s"
                .formatted(label + ":", value == null ? BLANK : value.toString().replaceAll("\\s+", " "));
    }

    private static String wrapped(String text) {
        return text.replaceAll("\\s+", " ")
                .replaceAll("(.{1," + WIDTH + "})(?: |$)", "$1\n")
                .strip();
    }
}

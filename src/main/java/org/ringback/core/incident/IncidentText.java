package org.ringback.core.incident;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ringback.core.caller.CallerText;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.history.History;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Question;

/** I2: what a dispatcher needs to know of a call, a sentence for each topic, with dangers first. */
final class IncidentText {
    /** These change nothing for officers. */
    private static final Set<Code> ROUTINE = EnumSet.of(
            Code.CALLBACK_AWAITS_ALI,
            Code.CALLBACK_COMING,
            Code.CALLBACK_GIVES_WAY,
            Code.CALLER_DIALLED,
            Code.DEFAULT_LOCATION,
            Code.LINE_QUERIED,
            Code.LINE_QUERIED_IN_TEXT,
            Code.LOOKUP_PENDING,
            Code.MARK_ADDRESS_VERIFIED,
            Code.NOTHING_HEARD,
            Code.NOTHING_TO_CHECK_BY,
            Code.NO_CALLBACK_CLOSED,
            Code.NO_CALLBACK_LINE_OPEN,
            Code.NO_HISTORY,
            Code.ON_THE_MAP,
            Code.PHONE,
            Code.POSITION_DID_NOT_PICK_UP,
            Code.RINGING_POSITION,
            Code.TOWER);

    private static final int QUOTED_AT_EACH_END = 200;

    private enum Topic {
        DANGER("Danger: "),
        PLACE("Place: "),
        WHAT("What happened: "),
        PHONE("Phone: "),
        HISTORY("History: "),
        CALLBACK("Callback: ");

        private final String label;

        Topic(String label) {
            this.label = label;
        }
    }

    private final Map<Topic, List<Finding>> topics = new EnumMap<>(Topic.class);

    /**
     * @param joined that it is a further call of its incident, if it is
     * @param callback that a callback is coming, how it went, or why there is none
     */
    IncidentText(Call call, Optional<Finding> joined, Assessment assessment, List<Finding> callback, ZoneId zone) {
        call.warnings().forEach(mark -> add(Topic.DANGER, mark.finding()));
        History history = call.history();
        add(history.matches().isEmpty() ? Topic.HISTORY : Topic.DANGER, history(history, zone));
        history.hazards().forEach(hazard -> add(Topic.DANGER, hazard));
        joined.ifPresent(count -> add(Topic.WHAT, count));
        Transfer transfer = call.location().transfer();
        if (transfer != null) {
            add(Topic.WHAT, transfer.origin());
            transfer.incident().ifPresent(theirs -> add(Topic.WHAT, theirs));
            transfer.warning().ifPresent(warning -> add(Topic.DANGER, warning));
        }
        addWhatHappened(call);
        add(Topic.PHONE, CallerText.phone(call.caller()));
        if (call.lookup() != Lookup.FOUND) {
            add(Topic.PHONE, call.lookup().finding());
        }
        CallerText.problems(call.caller()).forEach(problem -> add(Topic.PHONE, problem));
        assessment.grounds().forEach(ground -> add(topicOf(ground), ground));
        CallerText.crash(call.caller()).ifPresent(report -> add(Topic.DANGER, report));
        Optional.ofNullable(call.location().surroundings())
                .map(place -> String.join(" ", place.describe()))
                .filter(words -> !words.isEmpty())
                .ifPresent(words -> add(Topic.PLACE, Code.ON_THE_MAP.of(words)));
        CallerText.tower(call.caller()).ifPresent(tower -> add(Topic.PLACE, tower));
        CallerText.defaultPlace(call.caller()).ifPresent(place -> add(Topic.PLACE, place));
        if (call.has(Mark.ADDRESS_VERIFIED)) {
            add(Topic.PLACE, Mark.ADDRESS_VERIFIED.finding());
        }
        callback.forEach(finding -> add(Topic.CALLBACK, finding));
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        topics.values().forEach(findings::addAll);
        return List.copyOf(findings);
    }

    /** A labelled line for each topic. */
    String lines() {
        return topics.entrySet().stream()
                .map(topic -> {
                    boolean labelled = topic.getValue().get(0).code() == Code.LOCATION;
                    return (labelled ? "" : topic.getKey().label)
                            + topic.getValue().stream().map(Finding::text).collect(joining(" "));
                })
                .collect(joining("\n"));
    }

    static boolean isRoutine(Finding finding) {
        return ROUTINE.contains(finding.code());
    }

    private void add(Topic topic, Finding finding) {
        topics.computeIfAbsent(topic, any -> new ArrayList<>()).add(finding);
    }

    private void addWhatHappened(Call call) {
        if (call.verdict() != null) {
            add(Topic.WHAT, call.verdict().finding());
        }
        // What has been heard so far on a call that is going well is no news for a dispatcher.
        if (call.isText()) {
            add(Topic.WHAT, Code.TEXT_CONVERSATION.of());
        } else if (call.verdict() != null || call.hadContact()) {
            add(
                    Topic.WHAT,
                    call.hearing() == null
                            ? Code.NOTHING_HEARD.of()
                            : Code.HEARD.of(call.hearing().describe()));
        }
        if (call.texts().repliesTo() != null) {
            add(Topic.WHAT, Code.TEXT_BACK_REPLY.of());
        }
        quotation(call).ifPresent(words -> add(Topic.WHAT, words));
        add(Topic.WHAT, line(call));
        call.interview()
                .replies()
                .forEach(reply ->
                        add(reply.means(Question.Meaning.URGENT) ? Topic.DANGER : Topic.WHAT, reply.finding()));
        if (call.tty().sent() > 0) {
            add(Topic.WHAT, query(call).of());
        }
        if (call.disposition() != null) {
            add(Topic.WHAT, call.disposition().finding());
        }
    }

    private static Code query(Call call) {
        return call.transcript().entries().stream()
                .filter(entry -> entry.carrier() == Carrier.TTY)
                .findFirst()
                .map(first -> first.isCallers() ? Code.REPLIED_BY_TTY : Code.LINE_QUERIED)
                .orElse(Code.LINE_QUERIED_IN_TEXT);
    }

    /**
     * X3: nobody may have read an incomplete conversation, so its first and last words go to the dispatcher. They are
     * quoted only once the writing has stopped, or each key would be a supplement.
     */
    static Optional<Finding> quotation(Call call) {
        Verdict verdict = call.verdict();
        boolean stopped = !call.isLive() || (verdict != null && !verdict.byPerson() && call.is(Outcome.INTERRUPTED));
        if (!call.isIncomplete() || !stopped || call.texts().heardAt() == null) {
            return Optional.empty();
        }
        String words = call.transcript().lines().stream()
                .filter(line -> line.from() == Tty.Party.CALLER && line.carrier() != Carrier.TTY)
                .map(line -> line.text().strip())
                .collect(joining(" / "))
                .replaceAll("[\\s\\p{Cc}\\u2028\\u2029]+", " ")
                .replaceAll("[\\u202A-\\u202E\\u2066-\\u2069]", "");
        String quoted = words.codePointCount(0, words.length()) <= 2 * QUOTED_AT_EACH_END
                ? words
                : words.substring(0, words.offsetByCodePoints(0, QUOTED_AT_EACH_END)) + " ... "
                        + words.substring(words.offsetByCodePoints(words.length(), -QUOTED_AT_EACH_END));
        return Optional.of(Code.CALLER_QUOTED.of(quoted)).filter(any -> !words.isBlank());
    }

    private static Finding history(History history, ZoneId zone) {
        return history.failedAt() != null && history.matches().isEmpty()
                ? Code.HISTORY_CHECK_FAILED.of()
                : history.account(zone);
    }

    private static Topic topicOf(Finding ground) {
        return switch (ground.code()) {
            case LOCATION, NO_LOCATION, POSITION_TOO_WIDE -> Topic.PLACE;
            case PAYPHONE, PAYPHONE_BROADCAST, BEHIND_PBX -> Topic.PHONE;
            case LOWER_CASE -> Topic.WHAT;
            default -> Topic.DANGER;
        };
    }

    private static Finding line(Call call) {
        if (call.ending() == null) {
            return Code.LINE_OPEN.of();
        }
        // An automatic verdict on an ended call already says who ended it.
        boolean said = call.verdict() != null && !call.verdict().byPerson() && !call.is(Outcome.OPEN_LINE);
        return said
                ? Code.LINE_CLOSED.of()
                : Code.LINE_CLOSED_BY.of(call.ending().describe());
    }
}

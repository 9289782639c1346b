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
        return topics.values().stream().flatMap(List::stream).toList();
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
        if (call.verdict() != null || call.hadContact()) {
            add(
                    Topic.WHAT,
                    call.hearing() == null
                            ? Code.NOTHING_HEARD.of()
                            : Code.HEARD.of(call.hearing().describe()));
        }
        add(Topic.WHAT, line(call));
        call.interview()
                .replies()
                .forEach(reply ->
                        add(reply.means(Question.Meaning.URGENT) ? Topic.DANGER : Topic.WHAT, reply.finding()));
        if (call.tty().sent() > 0) {
            add(
                    Topic.WHAT,
                    call.tty().transcript().get(0).from() == Tty.Party.CENTRE
                            ? Code.LINE_QUERIED.of()
                            : Code.REPLIED_BY_TTY.of());
        }
        if (call.disposition() != null) {
            add(Topic.WHAT, call.disposition().finding());
        }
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

package org.ringback.core.incident;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.ringback.core.caller.CallerText;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** I2: what a dispatcher needs to know of a call, a sentence for each topic. */
final class IncidentText {
    private IncidentText() {}

    /** @param callback that a callback is coming, how it went, or why there is none */
    static List<Finding> of(Call call, Assessment assessment, List<Finding> callback, ZoneId zone) {
        List<Finding> text = new ArrayList<>();
        if (call.verdict() != null) {
            text.add(call.verdict().finding());
        }
        // What has been heard so far on a call that is going well is no news for a dispatcher.
        if (call.verdict() != null || call.hadContact()) {
            text.add(
                    call.hearing() == null
                            ? Code.NOTHING_HEARD.of()
                            : Code.HEARD.of(call.hearing().describe()));
        }
        text.add(line(call));
        text.add(CallerText.phone(call.caller()));
        if (call.lookup() != Lookup.FOUND) {
            text.add(call.lookup().finding());
        }
        text.addAll(CallerText.problems(call.caller()));
        text.addAll(assessment.grounds());
        CallerText.tower(call.caller()).ifPresent(text::add);
        if (call.has(Mark.ADDRESS_VERIFIED)) {
            text.add(Mark.ADDRESS_VERIFIED.finding());
        }
        call.warnings().forEach(mark -> text.add(mark.finding()));
        call.interview().replies().forEach(reply -> text.add(reply.finding()));
        text.add(call.history().account(zone));
        if (call.tty().sent() > 0) {
            text.add(
                    call.tty().transcript().get(0).from() == Tty.Party.CENTRE
                            ? Code.LINE_QUERIED.of()
                            : Code.REPLIED_BY_TTY.of());
        }
        if (call.disposition() != null) {
            text.add(call.disposition().finding());
        }
        text.addAll(callback);
        return text;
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

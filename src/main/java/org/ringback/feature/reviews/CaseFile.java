package org.ringback.feature.reviews;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.incident.Assessment;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Cards;
import org.ringback.core.policy.Policy;

/** What Ringback's own records prove about one call. Where they leave room for judgement, it gives nothing. */
public record CaseFile(Call call, @Nullable Incident incident, List<Callback> callbacks, Policy policy, Instant now) {

    public record Proven(Grade grade, String because) {}

    public Optional<Proven> on(Cards.Item item) {
        if (item.proof() == null) {
            // A question with no answer may have been asked and not typed.
            return when(
                    !item.asked().isEmpty()
                            && item.asked().stream()
                                    .allMatch(id -> answers().replyTo(id).isPresent()),
                    Grade.MET,
                    item.asked().stream()
                            .flatMap(id -> answers().replyTo(id).stream())
                            .map(reply -> reply.finding().text())
                            .collect(joining(" ")));
        }
        return switch (item.proof()) {
            case FOLLOW_UP -> followUp();
            case PRIORITY ->
                Optional.ofNullable(incident).filter(this::isDomestic).map(this::priority);
            case CODE -> Optional.ofNullable(incident).flatMap(this::code);
            case ADDRESS_VERIFIED ->
                when(call.has(Mark.ADDRESS_VERIFIED), Grade.MET, "The address was marked as verified.");
            case SUSPECT ->
                when(!call.has(Mark.SUSPECT_ON_LINE), Grade.NOT_APPLICABLE, "No suspect was recorded as on the line.");
            case DISPOSITION ->
                when(
                        call.disposition() != null || (incident != null && !incident.isOpen()),
                        Grade.MET,
                        "It has a disposition, or was closed with a reason.");
            case HISTORY_CHECKED ->
                when(call.history().status() != History.Status.UNKNOWN, Grade.MET, "Ringback checked history.");
            case PRETRIAL -> pretrial(incident == null ? List.of() : incident.arrests());
        };
    }

    private Interview answers() {
        return incident == null ? call.interview() : call.interview().and(incident.interview());
    }

    private boolean isDomestic(Incident it) {
        return policy.history().covers(it.response().typeCode());
    }

    private Optional<Proven> followUp() {
        return when(!call.isLive() && !call.isIncomplete(), Grade.NOT_APPLICABLE, "The call was complete.")
                .or(() ->
                        when(callbacks.stream().anyMatch(Callback::wasDialled), Grade.MET, "The caller was rung back."))
                .or(() -> when(
                        !call.isLive() && call.caller().numberToDial().isEmpty(),
                        Grade.NOT_POSSIBLE,
                        "There was no number to ring."));
    }

    private Proven priority(Incident it) {
        int priority = it.response().priority();
        if (priority <= policy.incidents().urgentPriority()) {
            return new Proven(Grade.MET, "It has priority " + priority + ".");
        }
        boolean allowed = Assessment.allowsLowerPriority(call.withInterview(answers()))
                && priority <= policy.incidents().priority();
        return new Proven(
                allowed ? Grade.MET : Grade.NOT_MET,
                "It has priority " + priority + ", which the answers " + (allowed ? "allow." : "do not allow."));
    }

    private Optional<Proven> code(Incident it) {
        return answers()
                .typeCode(policy.history())
                .filter(it.response().typeCode()::equals)
                .map(code -> new Proven(Grade.MET, "The answers call for " + code + ", its final code."));
    }

    private Optional<Proven> pretrial(List<Arrest> arrests) {
        return when(arrests.isEmpty(), Grade.NOT_APPLICABLE, "No arrest was recorded.")
                .or(() -> when(
                        arrests.stream().anyMatch(arrest -> arrest.isLate(now)),
                        Grade.NOT_MET,
                        "A report was not sent by its deadline."))
                .or(() -> when(
                        arrests.stream().noneMatch(Arrest::isOwed),
                        Grade.MET,
                        "Each report was sent by its deadline."));
    }

    private static Optional<Proven> when(boolean shown, Grade grade, String because) {
        return shown ? Optional.of(new Proven(grade, because)) : Optional.empty();
    }
}

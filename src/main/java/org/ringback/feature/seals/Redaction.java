package org.ringback.feature.seals;

import java.util.List;
import java.util.stream.Stream;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.SealedText;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.http.access.Seals;

/** R4: a call or an incident as it is shown, with nothing of any record that has been sealed since it matched. */
public final class Redaction {
    private Redaction() {}

    public static History of(History history, Seals seals) {
        return history.withMatches(marked(history.matches(), seals)).withOnBlock(marked(history.onBlock(), seals));
    }

    public static Call of(Call call, Seals seals) {
        if (seals.all().isEmpty() && call.history().allMatches().stream().noneMatch(Match::sealed)) {
            return call;
        }
        Call shown = call.withHistory(of(call.history(), seals));
        // An erasure or a recode takes the match away, and leaves the ground.
        Stream<IncidentId> told = Stream.concat(
                call.history().allMatches().stream().map(Match::incidentId),
                call.risk().grounds().stream().map(ground -> new IncidentId(ground.about())));
        return told.noneMatch(seals::covers)
                ? shown
                : shown.withTimeline(call.timeline().stream()
                        .map(it -> new Decision(it.at(), new Finding(it.rule(), SealedText.redact(it.text())), it.by()))
                        .toList());
    }

    public static Incident of(Incident incident, Seals seals) {
        return incident.cited().stream().noneMatch(seals::covers)
                ? incident
                : incident.withText(SealedText.redact(incident.text()))
                        .withSupplements(incident.supplements().stream()
                                .map(it -> new Supplement(it.at(), SealedText.redact(it.text()), it.by(), it.kind()))
                                .toList());
    }

    private static List<Match> marked(List<Match> matches, Seals seals) {
        return matches.stream()
                .map(match -> match.withSealed(seals.covers(match.incidentId())))
                .toList();
    }
}

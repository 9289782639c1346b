package org.ringback.feature.calls;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.position.Floor;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.feature.incidents.IncidentView;
import org.ringback.http.Request;

/**
 * What a screen shows on opening. It comes from memory, so it is there when the database is not.
 *
 * @param callsLeftOut calls in hand that there was no room for, none of which awaits a person's decision
 */
record BoardView(
        List<CallView> calls,
        List<IncidentView> incidents,
        List<CallbackView> callbacks,
        Floor floor,
        List<String> ttyPhrases,
        Map<String, String> ttyStandIns,
        List<String> textLines,
        Map<LineKind, String> greetings,
        List<String> notReadyReasons,
        List<DirectoryEntry> directory,
        List<TypeCodeView> typeCodes,
        int callsLeftOut) {
    /** @param protects an incident of this type counts as domestic history */
    record TypeCodeView(String code, boolean protects) {}

    static BoardView of(Records inHand, Floor floor, Policy policy, Request request) {
        List<Call> visible = request.visible(inHand.calls());
        List<Call> calls = BoardCalls.choose(visible, inHand.callbacks());
        Set<CallId> shown = calls.stream().map(Call::id).collect(Collectors.toSet());
        return new BoardView(
                calls.stream()
                        .map(call -> CallView.of(call, policy.timeZone(), request.seals()))
                        .toList(),
                request.visible(inHand.incidents()).stream()
                        .filter(it -> it.callIds().isEmpty()
                                || it.scene() != null
                                || it.callIds().stream().anyMatch(shown::contains))
                        .map(it -> IncidentView.of(it, policy.timeZone(), request.seals()))
                        .toList(),
                inHand.callbacks().stream()
                        .filter(it -> shown.contains(it.callId()))
                        .map(CallbackView::of)
                        .toList(),
                floor,
                policy.tty().phrases(),
                TextView.baudotStandIns(),
                policy.texts().lines(),
                Stream.of(LineKind.values())
                        .collect(Collectors.toMap(
                                line -> line, policy.answering().greetings()::of)),
                policy.answering().notReadyReasons(),
                policy.directory(),
                policy.allTypeCodes().stream()
                        .map(code -> new TypeCodeView(code, policy.history().covers(code)))
                        .toList(),
                visible.size() - calls.size());
    }
}

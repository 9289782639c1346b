package org.ringback.edge.asterisk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.policy.LineKind;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.edge.asterisk.member.Members;

/** Turns the call log's rows into the events that a live link would have given. The rules ignore a repeat. */
final class CelTranslator {
    private final Map<String, List<CelRow>> byLeg = new LinkedHashMap<>();
    private final Map<String, PositionId> takerInBridge = new HashMap<>();
    private final List<String> emergencyContexts;

    CelTranslator(List<CelRow> rows, Members members, List<String> emergencyContexts) {
        this.emergencyContexts = emergencyContexts;
        for (CelRow row : rows) {
            byLeg.computeIfAbsent(row.channelId(), id -> new ArrayList<>()).add(row);
            if (row.is("BRIDGE_ENTER")) {
                members.ofChannel(row.channelName())
                        .ifPresent(position -> takerInBridge.putIfAbsent(row.detail("bridge_id"), position));
            }
        }
    }

    /** Leaves out the calls that are still up, which the channel snapshot has given. */
    List<Event> events(Set<CallId> liveCalls, Set<OriginationId> liveOriginations) {
        List<Event> events = new ArrayList<>();
        byLeg.forEach((leg, rows) -> {
            OriginationId origination = OriginationId.ofLeg(leg).orElse(null);
            if (origination == null && !liveCalls.contains(new CallId(leg))) {
                call(new CallId(leg), rows, events::add);
            } else if (origination != null && !liveOriginations.contains(origination)) {
                origination(origination, rows, events::add);
            }
        });
        return events;
    }

    /** A call that has no end in the log went down with Asterisk. The rules end it, as it is not up. */
    private void call(CallId id, List<CelRow> rows, Consumer<Event> events) {
        Optional<CelRow> start = first(rows, "CHAN_START");
        Optional<Variables.Marker> marker = rows.stream()
                .flatMap(row -> Variables.Marker.on(row.channelId(), row.marker()).stream())
                .findFirst()
                .or(() -> start.filter(row -> emergencyContexts.contains(row.context())
                                && row.linkedId().equals(id.value()))
                        .map(row -> new Variables.Marker(row.at(), row.number(), "", LineKind.NINE_ONE_ONE)));
        if (marker.isEmpty()) {
            return;
        }
        events.accept(new CallEvent.Arrived(
                id,
                marker.get().at(),
                PhoneNumber.parse(marker.get().number()).orElse(null),
                start.flatMap(row -> DialogKey.ofExtension(row.extension())).orElse(null),
                marker.get().line()));
        if (rows.stream().anyMatch(row -> row.marker().endsWith(TransferVariables.IN_CALL_LOG))) {
            events.accept(new TransferEvent.Announced(id, new TransferNotice(null, null, List.of())));
        }
        marker.map(it -> LineInfo.ofDigits(it.aniIiDigits()))
                .filter(info -> info != LineInfo.NOTHING)
                .ifPresent(info -> events.accept(new LocationEvent.LineKnown(id, info)));
        first(rows, "BRIDGE_ENTER")
                .ifPresent(row -> events.accept(new CallEvent.Answered(
                        id, new Answer(row.at(), takerInBridge.get(row.detail("bridge_id")), true))));
        first(rows, "ANSWER")
                .filter(row -> row.context().equals(CallTranslator.TEST_CONTEXT))
                .ifPresent(row -> events.accept(new CallEvent.TestAnswered(id)));
        waitAtEnd(rows).ifPresent(kind -> events.accept(new CallEvent.EndedWaiting(id, kind)));
        first(rows, "HANGUP").ifPresent(row -> events.accept(new CallEvent.Ended(id, ending(row))));
    }

    /**
     * O6 and O7: the caller's last step was into a parking lot, or a queue or dial that nobody answered. A long call's
     * answer is older than these rows, so only the rules know whether it had one.
     */
    private static Optional<Hold.Kind> waitAtEnd(List<CelRow> rows) {
        return rows.stream()
                .filter(row -> row.is("BRIDGE_ENTER")
                        || (row.is("APP_START") && row.application().matches("(?i)queue|dial")))
                .reduce((earlier, later) -> later)
                .filter(row ->
                        row.is("APP_START") || row.detail("bridge_technology").equals("holding_bridge"))
                .map(row -> row.is("APP_START") ? Hold.Kind.QUEUED : Hold.Kind.PARKED);
    }

    private static Ending ending(CelRow hangup) {
        String source = hangup.detail("hangupsource");
        Ending.Side by = source.equals(hangup.channelName())
                ? Ending.Side.CALLER
                : source.isEmpty() ? Ending.Side.UNKNOWN : Ending.Side.CENTRE;
        return new Ending(
                hangup.at(),
                by,
                hangup.detail("dialstatus").equals("ANSWER") && CallTranslator.isAbnormal(hangup.cause()));
    }

    /** Of a leg with no end in the log nothing is reported, so the rules hand its callback to a person. */
    private void origination(OriginationId origination, List<CelRow> rows, Consumer<Event> events) {
        List<CelRow> dialling =
                origination.isUnattended() ? byLeg.getOrDefault(origination.legId() + ";2", List.of()) : rows;
        first(dialling, "HANGUP").ifPresent(hangup -> {
            String status = hangup.detail("dialstatus");
            if (!status.isEmpty() || first(rows, "ANSWER").isPresent()) {
                events.accept(
                        new OriginationEvent.DialEnded(origination, CallbackTranslator.result(status, hangup.cause())));
            }
            if (rows.stream()
                    .anyMatch(row -> origination.isUnattended() && emergencyContexts.contains(row.context()))) {
                events.accept(new OriginationEvent.HelpAsked(origination));
                first(rows, "BRIDGE_ENTER")
                        .map(row -> takerInBridge.get(row.detail("bridge_id")))
                        .ifPresent(taker -> events.accept(new OriginationEvent.TakerJoined(origination, taker)));
            }
            events.accept(new OriginationEvent.LegEnded(origination));
        });
    }

    private static Optional<CelRow> first(List<CelRow> rows, String type) {
        return rows.stream().filter(row -> row.is(type)).findFirst();
    }
}

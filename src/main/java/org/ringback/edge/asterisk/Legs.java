package org.ringback.edge.asterisk;

import org.ringback.core.location.LocationEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.LineKind;
import org.ringback.core.turn.Event;

/** Follows callers' legs, to tell who answered each call, what keys the caller pressed, and who left first. */
final class Legs {
    /** Starts the id of the leg that plays the caller in a TTY test. The call's own id follows. */
    static final String TEST_CALLER = "far-";

    /** Q.850: none given, normal clearing, and normal unspecified. */
    private static final Set<Integer> NORMAL_CAUSES = Set.of(0, 16, 31);

    private record Press(String key, Instant at) {}

    private final Map<CallId, Leg> incoming = new HashMap<>();
    private final Map<CallId, Leg> rungBack = new HashMap<>();
    /** By the id of a leg of either kind. */
    private final Map<String, CallId> callOfLeg = new HashMap<>();

    private final Map<String, Press> lastPress = new HashMap<>();
    private final Set<CallId> leftByCentre = new HashSet<>();
    private final Bridges bridges;
    private final Members members;
    private final Consumer<Event> events;

    Legs(Bridges bridges, Members members, Consumer<Event> events) {
        this.bridges = bridges;
        this.members = members;
        this.events = events;
    }

    static CallEvent neverMade(CallId call, Instant at) {
        return new CallEvent.Ended(call, new Ending(at, Ending.Side.CENTRE, true));
    }

    static boolean isAbnormal(@Nullable Integer cause) {
        return cause != null && !NORMAL_CAUSES.contains(cause);
    }

    Set<CallId> calls() {
        return Set.copyOf(incoming.keySet());
    }

    /** The caller's own leg: the call's, or later a callback's. */
    Optional<Leg> legOf(CallId call) {
        return Optional.ofNullable(incoming.getOrDefault(call, rungBack.get(call)));
    }

    boolean isCallers(Leg leg) {
        return callOfLeg.containsKey(leg.id());
    }

    void arrived(Leg leg, @Nullable String number, @Nullable String dialled, LineKind line, Instant at) {
        CallId call = new CallId(leg.id());
        callOfLeg.put(leg.id(), call);
        if (incoming.put(call, leg) == null) {
            events.accept(new CallEvent.Arrived(
                    call,
                    at,
                    PhoneNumber.parse(number).orElse(null),
                    DialogKey.ofExtension(dialled).orElse(null),
                    line));
        }
    }

    void marked(Leg leg, Variables.Marker marker, @Nullable String dialled) {
        arrived(leg, marker.number(), dialled, marker.line(), marker.at());
        LineInfo info = LineInfo.ofDigits(marker.aniIiDigits());
        if (info != LineInfo.NOTHING) {
            events.accept(new LocationEvent.LineKnown(new CallId(leg.id()), info));
        }
    }

    void ringingBack(Leg leg, OriginationId offer) {
        callOfLeg.put(leg.id(), offer.callback().call());
        rungBack.put(offer.callback().call(), leg);
    }

    /** A call is answered when its caller shares a bridge with someone. With ring-all, two phones may both go up. */
    void entered(Leg leg, Instant at, boolean timed) {
        incoming.replace(new CallId(leg.id()), leg);
        List<Leg> together = bridges.with(leg.id());
        Optional<PositionId> position = others(together).stream()
                .flatMap(other -> members.ofChannel(other.channel()).stream())
                .findFirst();
        if (!others(together).isEmpty()) {
            for (CallId call : callers(together)) {
                leftByCentre.remove(call);
                events.accept(new CallEvent.Answered(call, new Answer(at, position.orElse(null), timed)));
            }
        }
        position.ifPresent(taker -> together.stream()
                .flatMap(each -> OriginationId.ofLeg(each.id()).stream())
                .filter(OriginationId::isUnattended)
                .forEach(offer -> events.accept(new OriginationEvent.TakerJoined(offer, taker))));
    }

    /**
     * Asterisk reports the end of a key again when it has had to hold that key back. A real second press cannot end
     * sooner after the first than it lasts.
     */
    void pressed(String leg, String key, Instant at, Duration length) {
        CallId call = callOfLeg.get(leg);
        Press last = lastPress.get(leg);
        boolean repeat =
                last != null && last.key().equals(key) && at.isBefore(last.at().plus(length));
        if (call != null && !repeat) {
            lastPress.put(leg, new Press(key, at));
            events.accept(new CallEvent.KeyPressed(call, key));
        }
    }

    /**
     * The far end of a leg has hung up. Both legs of a call get Hangup, so only this says who left. The call ends here
     * and not at Hangup, which a tap can delay.
     */
    void hangupRequested(String leg, @Nullable Integer cause, Instant at) {
        List<Leg> together = bridges.with(leg);
        if (callOfLeg.containsKey(leg)) {
            end(leg, Ending.Side.CALLER, cause, at);
        } else if (others(together).size() == 1) {
            leftByCentre.addAll(callers(together));
        }
    }

    void hungUp(String leg, @Nullable Integer cause, Instant at) {
        end(leg, Ending.Side.UNKNOWN, cause, at);
    }

    private void end(String leg, Ending.Side side, @Nullable Integer cause, Instant at) {
        CallId call = callOfLeg.remove(leg);
        lastPress.remove(leg);
        if (call == null) {
            return;
        }
        if (!call.value().equals(leg)) {
            rungBack.computeIfPresent(call, (id, latest) -> latest.id().equals(leg) ? null : latest);
            return;
        }
        incoming.remove(call);
        Ending.Side by = leftByCentre.remove(call) ? Ending.Side.CENTRE : side;
        // Asterisk gives a plain CANCEL cause 127, so a cause means something only once the call is answered.
        boolean cancelled = side == Ending.Side.CALLER && bridges.with(leg).isEmpty();
        boolean abnormal = !cancelled && isAbnormal(cause);
        events.accept(new CallEvent.Ended(call, new Ending(at, by, abnormal)));
    }

    private List<CallId> callers(List<Leg> together) {
        return together.stream()
                .map(leg -> new CallId(leg.id()))
                .filter(incoming::containsKey)
                .toList();
    }

    private List<Leg> others(List<Leg> together) {
        return together.stream().filter(leg -> !isCallers(leg)).toList();
    }
}

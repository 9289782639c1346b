package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Ending;
import org.ringback.core.call.Ticket;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Event;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;

/** Follows callers' legs through bridges, to tell who answered each call and who left it first. */
final class Legs {
    static final String AUDIO_CHANNEL = "AudioSocket/";

    /** Q.850: none given, normal clearing, and normal unspecified. */
    private static final Set<Integer> NORMAL_CAUSES = Set.of(0, 16, 31);

    /** Read by the thread that sends actions, too. */
    private final Map<CallId, String> channels = new ConcurrentHashMap<>();

    private record Press(String key, Instant at) {}

    private final Map<CallId, Press> lastPress = new HashMap<>();
    private final Set<CallId> leftByCentre = new HashSet<>();
    /** Each bridge's legs, with their channel names, in order of entry. */
    private final Map<String, Map<String, String>> bridges = new HashMap<>();

    private final Map<String, String> bridgeOfLeg = new HashMap<>();
    private final Members members;
    private final Consumer<Event> events;

    Legs(Members members, Consumer<Event> events) {
        this.members = members;
        this.events = events;
    }

    Set<CallId> calls() {
        return Set.copyOf(channels.keySet());
    }

    Optional<String> channelOf(CallId call) {
        return Optional.ofNullable(channels.get(call));
    }

    void arrived(String leg, String channel, @Nullable String number, @Nullable String dialled, Instant at) {
        channels.put(new CallId(leg), channel);
        events.accept(new CallEvent.Arrived(
                new CallId(leg),
                at,
                PhoneNumber.parse(number).orElse(null),
                Ticket.ofExtension(dialled).orElse(null)));
    }

    void lineKnown(String leg, @Nullable String aniIiDigits) {
        LineInfo info = LineInfo.ofDigits(aniIiDigits);
        if (info != LineInfo.NOTHING) {
            events.accept(new CallEvent.LineKnown(new CallId(leg), info));
        }
    }

    /** A call is answered when its caller shares a bridge with someone. With ring-all, two phones may both go up. */
    void entered(String bridge, String leg, String channel, Instant at, boolean timed) {
        if (channel.startsWith(AUDIO_CHANNEL)) {
            return;
        }
        left(leg);
        channels.replace(new CallId(leg), channel);
        bridgeOfLeg.put(leg, bridge);
        bridges.computeIfAbsent(bridge, id -> new LinkedHashMap<>()).put(leg, channel);
        List<String> others = othersIn(bridge);
        PositionId position = others.stream()
                .flatMap(other -> members.ofChannel(other).stream())
                .findFirst()
                .orElse(null);
        if (!others.isEmpty()) {
            for (CallId call : callersIn(bridge)) {
                leftByCentre.remove(call);
                events.accept(new CallEvent.Answered(call, new Answer(at, position, timed)));
            }
        }
    }

    /**
     * Asterisk reports the end of a key again when it has had to hold that key back. A real second press cannot end
     * sooner after the first than it lasts.
     */
    void pressed(String leg, String key, Instant at, Duration length) {
        CallId call = new CallId(leg);
        Press last = lastPress.get(call);
        boolean repeat =
                last != null && last.key().equals(key) && at.isBefore(last.at().plus(length));
        if (channels.containsKey(call) && !repeat) {
            lastPress.put(call, new Press(key, at));
            events.accept(new CallEvent.KeyPressed(call, key));
        }
    }

    void left(String leg) {
        String bridge = bridgeOfLeg.remove(leg);
        if (bridge != null) {
            legsIn(bridge).remove(leg);
            bridges.remove(bridge, Map.of());
        }
    }

    /**
     * The far end of a leg has hung up. Both legs of a call get Hangup, so only this says who left. The call ends here
     * and not at Hangup, which a tap can delay.
     */
    void hangupRequested(String leg, @Nullable Integer cause, Instant at) {
        String bridge = bridgeOfLeg.get(leg);
        if (channels.containsKey(new CallId(leg))) {
            end(new CallId(leg), Ending.Side.CALLER, cause, at);
        } else if (bridge != null && othersIn(bridge).size() == 1) {
            leftByCentre.addAll(callersIn(bridge));
        }
        left(leg);
    }

    void hungUp(String leg, @Nullable Integer cause, Instant at) {
        if (channels.containsKey(new CallId(leg))) {
            end(new CallId(leg), Ending.Side.UNKNOWN, cause, at);
        }
        left(leg);
    }

    private void end(CallId call, Ending.Side side, @Nullable Integer cause, Instant at) {
        channels.remove(call);
        lastPress.remove(call);
        Ending.Side by = leftByCentre.remove(call) ? Ending.Side.CENTRE : side;
        // Asterisk gives a plain CANCEL cause 127, so a cause means something only once the call is answered.
        boolean cancelled = side == Ending.Side.CALLER && !bridgeOfLeg.containsKey(call.value());
        boolean abnormal = !cancelled && cause != null && !NORMAL_CAUSES.contains(cause);
        events.accept(new CallEvent.Ended(call, new Ending(at, by, abnormal)));
    }

    private Map<String, String> legsIn(String bridge) {
        return requireNonNull(bridges.get(bridge));
    }

    private List<CallId> callersIn(String bridge) {
        return legsIn(bridge).keySet().stream()
                .map(CallId::new)
                .filter(channels::containsKey)
                .toList();
    }

    private List<String> othersIn(String bridge) {
        return legsIn(bridge).entrySet().stream()
                .filter(leg -> !channels.containsKey(new CallId(leg.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    }
}

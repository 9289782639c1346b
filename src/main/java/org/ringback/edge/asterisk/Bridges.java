package org.ringback.edge.asterisk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Which legs are talking to each other. Ringback's own tone channels count as nobody. */
final class Bridges {
    static final String AUDIO_CHANNEL = "AudioSocket/";

    /** Each bridge's legs, in order of entry. */
    private final Map<String, List<Leg>> bridges = new HashMap<>();

    private final Map<String, String> bridgeOfLeg = new HashMap<>();

    private final Map<String, Leg> toneChannels = new HashMap<>();

    void enter(String bridge, Leg leg) {
        if (leg.channel().startsWith(AUDIO_CHANNEL)) {
            toneChannels.put(leg.id(), leg);
        } else {
            leave(leg.id());
            bridgeOfLeg.put(leg.id(), bridge);
            bridges.computeIfAbsent(bridge, id -> new ArrayList<>()).add(leg);
        }
    }

    /** Gives those who are left. */
    List<Leg> leave(String leg) {
        toneChannels.remove(leg);
        List<Leg> rest =
                with(leg).stream().filter(other -> !other.id().equals(leg)).toList();
        String bridge = bridgeOfLeg.remove(leg);
        if (bridge != null) {
            bridges.compute(bridge, (id, all) -> rest.isEmpty() ? null : new ArrayList<>(rest));
        }
        return rest;
    }

    /** The one that showed this ticket, while it is in a bridge. */
    Optional<Leg> toneChannel(UUID ticket) {
        return toneChannels.values().stream()
                .filter(leg -> leg.channel().endsWith(ticket.toString()))
                .findFirst();
    }

    /** All in this leg's bridge, itself among them. Empty if it is in none. */
    List<Leg> with(String leg) {
        return List.copyOf(bridges.getOrDefault(bridgeOfLeg.get(leg), List.of()));
    }
}

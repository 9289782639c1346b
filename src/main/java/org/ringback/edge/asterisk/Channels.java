package org.ringback.edge.asterisk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;

/** The channels that are up on one switch, and their bridges. Each is kept until its Hangup. */
final class Channels {
    private final Map<String, Channel> byId = new LinkedHashMap<>();
    /** In order of entry. Ringback's own audio channels are no party to a call, and are left out. */
    private final Map<String, List<Channel>> byBridge = new HashMap<>();

    /** A masquerade can rename a channel, so the latest name stands. */
    Channel add(String id, String name) {
        Channel channel = byId.computeIfAbsent(id, key -> new Channel(id, name));
        channel.name = name;
        return channel;
    }

    void remove(String id) {
        byId.remove(id);
    }

    Optional<Channel> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    void enter(String bridge, Channel channel) {
        leave(channel);
        channel.bridge = bridge;
        if (!channel.isAudioSocket()) {
            byBridge.computeIfAbsent(bridge, id -> new ArrayList<>()).add(channel);
        }
    }

    /** Gives the parties that it leaves behind. */
    List<Channel> leave(Channel channel) {
        List<Channel> rest = parties(channel).stream()
                .filter(other -> !other.equals(channel))
                .toList();
        byBridge.computeIfPresent(channel.bridge, (id, all) -> all.remove(channel) && all.isEmpty() ? null : all);
        channel.bridge = null;
        return rest;
    }

    /** All in this channel's bridge, itself among them. Empty if it is in none. */
    List<Channel> parties(Channel channel) {
        return channel.isAudioSocket() ? List.of() : List.copyOf(byBridge.getOrDefault(channel.bridge, List.of()));
    }

    /** The same, with the call taker at the far end of a joining Local channel in place of that channel. */
    List<Channel> conversation(Channel channel) {
        return parties(channel).stream()
                .flatMap(party -> party.id.startsWith(Actions.JOINING) ? beyond(party) : Stream.of(party))
                .toList();
    }

    private Stream<Channel> beyond(Channel half) {
        String first = Channel.firstHalf(half.id);
        return find(first.equals(half.id) ? first + ";2" : first).stream()
                .flatMap(other -> parties(other).stream().filter(party -> !party.equals(other)));
    }

    Stream<Channel> all() {
        return byId.values().stream();
    }

    /** The channel that the call came in on, or else the latest that rang its caller back. */
    Optional<Channel> callerOf(CallId call) {
        return find(call.value())
                .filter(Channel::isIncoming)
                .or(() -> byId.values().stream()
                        .filter(channel -> call.equals(channel.callerOf))
                        .reduce((earlier, later) -> later));
    }

    /** The AudioSocket channel that was given this token, while it is in a bridge. */
    Optional<Channel> bridgedAudio(UUID token) {
        String suffix = token.toString();
        return byId.values().stream()
                .filter(channel -> channel.bridge != null && channel.isAudioSocket() && channel.name.endsWith(suffix))
                .findFirst();
    }

    Set<CallId> calls() {
        return ids(channel -> Optional.ofNullable(channel.isIncoming() ? channel.callerOf : null));
    }

    Set<OriginationId> originations() {
        return ids(channel -> OriginationId.ofLeg(channel.id));
    }

    Set<ThirdPartyId> thirdParties() {
        return ids(channel -> ThirdPartyId.ofLeg(channel.id));
    }

    /** Says whether Hangup may be sent, and notes that it is. A channel that has stopped ringing may have a caller. */
    boolean cancelIfRinging(String id) {
        Optional<Channel> ringing = find(id).filter(channel -> channel.progress == Channel.Progress.RINGING);
        ringing.ifPresent(channel -> channel.progress = Channel.Progress.CANCELLED);
        return ringing.isPresent();
    }

    /** To hang up a third party who is all that the caller has would end the call. */
    boolean mayDrop(String id) {
        return !lacksCallTaker(find(id).map(this::parties).orElse(List.of()));
    }

    /** A7: a supervisor counts for a call taker only once these have no other. */
    static List<Channel> withoutSpareSupervisors(List<Channel> parties) {
        boolean taken = parties.stream()
                .anyMatch(party ->
                        !party.isCaller() && !party.isThirdParty() && !party.unreachable && !party.isSupervisor());
        return parties.stream().filter(party -> !taken || !party.isSupervisor()).toList();
    }

    /** Whether these are a caller and none but third parties. */
    static boolean lacksCallTaker(List<Channel> parties) {
        return parties.stream().anyMatch(Channel::isCaller)
                && parties.stream().allMatch(party -> party.isCaller() || party.isThirdParty() || party.unreachable);
    }

    private <T> Set<T> ids(Function<Channel, Optional<T>> idOf) {
        return byId.values().stream().map(idOf).flatMap(Optional::stream).collect(Collectors.toUnmodifiableSet());
    }
}

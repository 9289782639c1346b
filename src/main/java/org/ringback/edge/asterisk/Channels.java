package org.ringback.edge.asterisk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;

/** The channels that are up on one switch, and their bridges. Each is kept until its Hangup. */
final class Channels {
    private final Map<String, Channel> byId = new LinkedHashMap<>();
    /** In order of entry. Ringback's own audio channels are no party to a call, and are left out. */
    private final Map<String, List<Channel>> byBridge = new HashMap<>();

    /** The halves of Local channels, whose names end in ";1" and ";2". */
    private final Map<String, Channel> halvesByName = new HashMap<>();

    /** A masquerade can rename a channel, so the latest name stands. */
    Channel add(String id, String name) {
        Channel channel = byId.computeIfAbsent(id, key -> new Channel(id, name));
        halvesByName.remove(channel.name, channel);
        channel.name = name;
        if (channel.isLocal()) {
            halvesByName.put(name, channel);
        }
        return channel;
    }

    Optional<Channel> addIfNamed(@Nullable String id, @Nullable String name) {
        return id == null || name == null ? Optional.empty() : Optional.of(add(id, name));
    }

    void remove(String id) {
        Optional.ofNullable(byId.remove(id)).ifPresent(gone -> halvesByName.remove(gone.name, gone));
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

    void leave(Channel channel) {
        byBridge.computeIfPresent(channel.bridge, (id, all) -> all.remove(channel) && all.isEmpty() ? null : all);
        channel.bridge = null;
    }

    /** All in this channel's bridge, itself among them. Empty if it is in none. */
    List<Channel> parties(Channel channel) {
        return channel.isAudioSocket() ? List.of() : List.copyOf(byBridge.getOrDefault(channel.bridge, List.of()));
    }

    /** The people whom this channel is connected to, itself among them unless it is a link. */
    List<Channel> conversation(Channel channel) {
        return connected(channel).stream().filter(each -> !isLink(each)).toList();
    }

    /** The same with the links between them, the nearest first. */
    List<Channel> connected(Channel channel) {
        Set<Channel> found = new LinkedHashSet<>();
        collect(channel, found);
        return List.copyOf(found);
    }

    /** What a link leads to, away from its own bridge. */
    List<Channel> beyond(Channel link) {
        Set<Channel> near = new HashSet<>(parties(link));
        Set<Channel> found = new LinkedHashSet<>(near);
        otherHalf(link).ifPresent(half -> collect(half, found));
        return found.stream().filter(each -> !near.contains(each)).toList();
    }

    private void collect(Channel from, Set<Channel> found) {
        List<Channel> fresh = (from.bridge == null && isLink(from) ? List.of(from) : parties(from))
                .stream().filter(found::add).toList();
        fresh.stream().filter(this::isLink).forEach(link -> otherHalf(link).ifPresent(half -> collect(half, found)));
    }

    /**
     * A half of a Local channel that only joins two bridges, as a queue's Local member does. The pairs that stand for
     * a caller or a third party are no links.
     */
    boolean isLink(Channel channel) {
        return channel.isLocal()
                && !standsForSomeone(channel)
                && otherHalf(channel).filter(Channels::standsForSomeone).isEmpty();
    }

    private static boolean standsForSomeone(Channel half) {
        return half.isCaller()
                || half.isThirdParty()
                || OriginationId.ofLeg(Channel.firstHalf(half.id))
                        .filter(OriginationId::isUnattended)
                        .isPresent();
    }

    private Optional<Channel> otherHalf(Channel half) {
        String pair = half.name.substring(0, half.name.length() - 1);
        return Optional.ofNullable(halvesByName.get(pair + (half.name.endsWith("1") ? "2" : "1")));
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
        return !lacksCallTaker(find(id).map(this::conversation).orElse(List.of()));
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

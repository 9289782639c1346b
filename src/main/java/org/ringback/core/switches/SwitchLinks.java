package org.ringback.core.switches;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.turn.State;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/**
 * Which switch has each call and each callback, and when each switch was last heard from. None of it is stored: after
 * a restart, each switch's list of channels claims what it has.
 */
public final class SwitchLinks implements SubjectState {
    public final Map<CallId, SwitchId> calls = new HashMap<>();
    /** Only those that are being dialled. */
    public final Map<CallbackId, SwitchId> callbacks = new HashMap<>();

    /** Null where there is no switch, as in a replay. */
    public @Nullable Instant startedAt;

    private final Map<SwitchId, Entry> entries = new HashMap<>();

    /** What is known of one switch. */
    public static final class Entry {
        /** The last word of it was that its link is down. */
        public boolean silent;
        /** Since the start, it has listed its channels or been given up on. */
        public boolean accountedFor;
        /** All that it had reported by then is on disk. */
        public @Nullable Instant seenAt;
        /** Since when it has been silent while another had one. */
        public @Nullable Instant missedSince;

        public @Nullable Duration giveUpAfter;
    }

    public static SwitchLinks of(Turn turn) {
        return turn.state.of(SwitchLinks.class);
    }

    /**
     * Those who have asked for help on an unattended callback count too. Those on a switch that has gone silent do not:
     * they would hold up the others' callbacks, and may be long gone.
     */
    public int emergenciesWaiting(State state) {
        long waiting = anySilent()
                ? state.waitingEmergencies.stream()
                        .filter(call -> !isSilent(calls.get(call)))
                        .count()
                : state.waitingEmergencies.size();
        return (int) (waiting
                + dialling(state)
                        .filter(it -> it.dialling().askedForHelp() && it.position() == null)
                        .count());
    }

    /** Without those on a switch that has gone silent. */
    public Stream<Callback> dialling(State state) {
        return state.dialling.values().stream().filter(it -> !isSilent(callbacks.get(it.id())));
    }

    @Override
    public void put(@Nullable Callback before, Callback after) {
        if (after.state() != Callback.State.DIALLING) {
            callbacks.remove(after.id());
        }
    }

    @Override
    public void forget(Call call) {
        calls.remove(call.id());
    }

    public Entry of(SwitchId id) {
        return entries.computeIfAbsent(id, key -> new Entry());
    }

    public Optional<Entry> find(SwitchId id) {
        return Optional.ofNullable(entries.get(id));
    }

    public void heardFrom(SwitchId id) {
        of(id).silent = false;
        of(id).missedSince = null;
    }

    /** With every link down, the fault may be Ringback's own, so that time counts against no switch. */
    public void excuseAll() {
        entries.values().forEach(entry -> entry.missedSince = null);
    }

    @Override
    public void shiftAges(Duration by) {
        startedAt = startedAt == null ? null : startedAt.plus(by);
        for (Entry entry : entries.values()) {
            entry.seenAt = entry.seenAt == null ? null : entry.seenAt.plus(by);
            entry.missedSince = entry.missedSince == null ? null : entry.missedSince.plus(by);
        }
    }

    boolean anySilent() {
        return entries.values().stream().anyMatch(entry -> entry.silent);
    }

    boolean isSilent(@Nullable SwitchId id) {
        return id != null && find(id).filter(entry -> entry.silent).isPresent();
    }

    /** Whether a switch's word settles a leg. One that no switch has claimed is settled by the last to speak. */
    public boolean speaksFor(SwitchId speaker, @Nullable SwitchId owner) {
        return owner != null
                ? owner.equals(speaker)
                : entries.entrySet().stream()
                        .allMatch(each -> each.getKey().equals(speaker) || each.getValue().accountedFor);
    }

    /** When the switch of this call was last heard from. For a call that none has claimed, it is the longest ago. */
    public Optional<Instant> lastHeardOf(CallId call) {
        SwitchId owner = calls.get(call);
        return owner != null
                ? find(owner).map(this::seenAt).or(() -> Optional.ofNullable(startedAt))
                : lastHeard(Comparator.naturalOrder());
    }

    public Optional<Instant> lastHeardOfAny() {
        return lastHeard(Comparator.reverseOrder());
    }

    private Optional<Instant> lastHeard(Comparator<Instant> order) {
        return entries.values().stream()
                .map(this::seenAt)
                .filter(Objects::nonNull)
                .min(order)
                .or(() -> Optional.ofNullable(startedAt));
    }

    private @Nullable Instant seenAt(Entry entry) {
        return entry.seenAt != null ? entry.seenAt : startedAt;
    }
}

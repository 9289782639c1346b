package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.SwitchId;

/**
 * Which switch has each call and each callback, and when each switch was last heard from. None of it is stored: after
 * a restart, each switch's census claims what it has.
 */
final class SwitchBook {
    final Map<CallId, SwitchId> calls = new HashMap<>();
    /** Only those that are being dialled. */
    final Map<CallbackId, SwitchId> callbacks = new HashMap<>();

    /** Null where there is no switch, as in a replay. */
    @Nullable
    Instant startedAt;

    private final Map<SwitchId, Entry> entries = new HashMap<>();

    /** What is known of one switch. */
    static final class Entry {
        /** The last word of it was that its link is down. */
        boolean silent;
        /** Since the start, it has given a census or been given up on. */
        boolean accountedFor;
        /** All that it had reported by then is on disk. */
        @Nullable
        Instant seenAt;
        /** Since when it has been silent while another was in sight. */
        @Nullable
        Instant missedSince;

        @Nullable
        Duration giveUpAfter;
    }

    Entry of(SwitchId id) {
        return entries.computeIfAbsent(id, key -> new Entry());
    }

    Optional<Entry> find(SwitchId id) {
        return Optional.ofNullable(entries.get(id));
    }

    void heardFrom(SwitchId id) {
        of(id).silent = false;
        of(id).missedSince = null;
    }

    /** With every link down, the fault may be Ringback's own, so that time counts against no switch. */
    void excuseAll() {
        entries.values().forEach(entry -> entry.missedSince = null);
    }

    /** Keeps each age as it was through a step of the clock. */
    void shift(Duration by) {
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
    boolean speaksFor(SwitchId speaker, @Nullable SwitchId owner) {
        return owner != null
                ? owner.equals(speaker)
                : entries.entrySet().stream()
                        .allMatch(each -> each.getKey().equals(speaker) || each.getValue().accountedFor);
    }

    /** When the switch of this call was last in sight. For a call that none has claimed, it is the longest ago. */
    Optional<Instant> lastSightOf(CallId call) {
        SwitchId owner = calls.get(call);
        return owner != null
                ? find(owner).map(this::seenAt).or(() -> Optional.ofNullable(startedAt))
                : lastSight(Comparator.naturalOrder());
    }

    Optional<Instant> lastSightOfAny() {
        return lastSight(Comparator.reverseOrder());
    }

    private Optional<Instant> lastSight(Comparator<Instant> order) {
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

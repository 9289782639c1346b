package org.ringback.core.scene;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Policy;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** The scenes in hand. All of it is worked out from the calls and incidents, so a restart brings it back. */
public final class Scenes implements SubjectState {
    final Sightings sightings = new Sightings();

    private final Map<SceneId, Tally> tallies = new LinkedHashMap<>();
    /** The bystanders' calls that are in hand. */
    private final Map<IncidentId, Set<CallId>> bystanders = new HashMap<>();

    private final Map<CallId, IncidentId> joined = new HashMap<>();
    private final Map<IncidentId, Set<CallbackId>> owed = new HashMap<>();

    /** What is in hand of one scene. */
    private static final class Tally {
        final Point middle;
        final Set<CallId> calls = new LinkedHashSet<>();
        Instant since = Instant.MAX;
        Instant lastAt = Instant.MIN;
        /** It has had an incident, which may have left memory or taken another scene since. */
        boolean wasConfirmed;

        @Nullable
        Incident incident;

        Tally(Point middle) {
            this.middle = middle;
        }
    }

    static Scenes of(Turn turn) {
        return turn.state.of(Scenes.class);
    }

    /** An incident stays in hand while its scene takes calls, and while any of its bystanders' calls does. */
    public static boolean needs(Turn turn, Incident incident) {
        return takesCalls(incident, turn.policy, turn.now)
                || of(turn).bystanders.containsKey(incident.id());
    }

    /** A domestic incident has no bystanders to be sure of, and a sealed one must not draw calls out of sight. */
    static boolean takesCalls(Incident incident, Policy policy, Instant now) {
        Scene scene = incident.scene();
        return scene != null
                && !scene.ended()
                && incident.isOpen()
                && incident.restriction() == null
                && !policy.history().covers(incident.response().typeCode())
                && now.isBefore(scene.lastAt().plus(policy.scenes().lapseAfter()));
    }

    /** The caller's own position, on a line that counts. */
    static Optional<Fix> fixOf(Call call) {
        return call.isTest() || !call.line().isEmergency()
                ? Optional.empty()
                : call.caller().ownPosition().or(call.location().bids()::lastOwnPosition);
    }

    @Override
    public void put(Call call) {
        SceneLink link = call.link().scene();
        if (link == null) {
            fixOf(call).ifPresent(fix -> sightings.put(Sightings.Sighting.of(call, Point.of(fix))));
            return;
        }
        sightings.remove(call.id());
        Tally tally = tallies.computeIfAbsent(link.id(), added -> new Tally(link.middle()));
        tally.calls.add(call.id());
        tally.since = Collections.min(List.of(tally.since, call.arrivedAt()));
        tally.lastAt = Collections.max(List.of(tally.lastAt, call.arrivedAt()));
        tally.wasConfirmed |= link.part() != SceneLink.Part.COUNTED;
        IncidentId incident = call.isBystander() ? call.incidentId() : null;
        if (!Objects.equals(incident, joined.get(call.id()))) {
            drop(bystanders, joined.remove(call.id()), call.id());
            if (incident != null) {
                joined.put(call.id(), incident);
                bystanders
                        .computeIfAbsent(incident, added -> new LinkedHashSet<>())
                        .add(call.id());
            }
        }
    }

    @Override
    public void put(Incident incident) {
        Scene scene = incident.scene();
        if (scene == null) {
            return;
        }
        Tally tally = tallies.computeIfAbsent(scene.id(), added -> new Tally(scene.middle()));
        if (tally.incident == null) {
            release(incident.id());
            tallies.put(scene.id(), tally);
        }
        tally.incident = incident;
        tally.wasConfirmed = true;
    }

    @Override
    public void put(@Nullable Callback before, Callback after) {
        if (before != null) {
            drop(owed, before.incidentId(), before.id());
        }
        if (after.isToBystander() && !after.isFinished() && after.incidentId() != null) {
            owed.computeIfAbsent(after.incidentId(), added -> new HashSet<>()).add(after.id());
        }
    }

    @Override
    public void forget(Call call) {
        sightings.remove(call.id());
        drop(bystanders, joined.remove(call.id()), call.id());
        SceneLink link = call.link().scene();
        if (link != null) {
            tallies.computeIfPresent(link.id(), (id, tally) -> {
                tally.calls.remove(call.id());
                return tally.calls.isEmpty() && tally.incident == null ? null : tally;
            });
        }
    }

    @Override
    public void forget(Incident incident) {
        if (incident.scene() != null) {
            release(incident.id());
        }
    }

    private void release(IncidentId incident) {
        tallies.values().removeIf(tally -> {
            if (tally.incident == null || !tally.incident.id().equals(incident)) {
                return false;
            }
            tally.incident = null;
            return tally.calls.isEmpty();
        });
    }

    /** Newest first. */
    public List<SceneStatus> listed(Policy policy, Instant now) {
        return all(policy, now)
                .filter(it -> it.state() != SceneStatus.State.ENDED || it.callbacksOwed() > 0)
                .sorted(Comparator.comparing(SceneStatus::since)
                        .thenComparing(it -> it.id().value())
                        .reversed())
                .toList();
    }

    Stream<SceneStatus> all(Policy policy, Instant now) {
        return tallies.entrySet().stream().map(entry -> status(entry.getKey(), entry.getValue(), policy, now));
    }

    public Optional<SceneStatus> status(SceneId id, Policy policy, Instant now) {
        return Optional.ofNullable(tallies.get(id)).map(tally -> status(id, tally, policy, now));
    }

    private SceneStatus status(SceneId id, Tally tally, Policy policy, Instant now) {
        Incident incident = tally.incident;
        Scene scene = incident == null ? null : incident.scene();
        if (incident == null || scene == null) {
            Instant until = tally.lastAt.plus(policy.scenes().suggestFor());
            boolean stands = !tally.wasConfirmed && now.isBefore(until);
            return new SceneStatus(
                    id,
                    stands ? SceneStatus.State.SUGGESTED : SceneStatus.State.ENDED,
                    tally.middle,
                    policy.scenes().meters(),
                    tally.since,
                    until,
                    tally.calls.size(),
                    null,
                    0,
                    0);
        }
        return new SceneStatus(
                id,
                takesCalls(incident, policy, now) ? SceneStatus.State.CONFIRMED : SceneStatus.State.ENDED,
                scene.middle(),
                scene.meters(),
                scene.since(),
                scene.lastAt().plus(policy.scenes().lapseAfter()),
                scene.calls(),
                incident,
                incident.bystanders().size(),
                owed.getOrDefault(incident.id(), Set.of()).size());
    }

    List<CallId> callsOf(SceneId id) {
        Tally tally = tallies.get(id);
        return tally == null ? List.of() : List.copyOf(tally.calls);
    }

    List<CallId> bystandersOf(IncidentId incident) {
        return List.copyOf(bystanders.getOrDefault(incident, Set.of()));
    }

    private static <T> void drop(Map<IncidentId, Set<T>> index, @Nullable IncidentId key, T member) {
        if (key != null) {
            index.computeIfPresent(key, (same, members) -> {
                members.remove(member);
                return members.isEmpty() ? null : members;
            });
        }
    }
}

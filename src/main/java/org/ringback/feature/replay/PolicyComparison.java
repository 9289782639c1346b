package org.ringback.feature.replay;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.config.YamlFile;
import org.ringback.core.id.CallId;
import org.ringback.core.policy.Policy;

/**
 * One log under two policies. To say which setting is behind a difference, the log is played again with each changed
 * setting alone.
 *
 * @param calls those that are handled differently
 * @param idleSettings changed settings that alone make no difference to any call in this log
 */
public record PolicyComparison(int callsInLog, List<Entry> calls, List<String> idleSettings) {
    /** One call. */
    record Entry(String callId, Instant arrivedAt, @Nullable String ani, List<Difference> differences) {}

    /** @param settings each changed setting that alone changes this; none where it takes several together */
    record Difference(Handling.Aspect aspect, Handling.Ruling before, Handling.Ruling after, List<String> settings) {}

    private record Spot(CallId call, Handling.Aspect aspect) {}

    public static PolicyComparison of(YamlFile before, YamlFile after, Function<Policy, List<Handling>> replay) {
        Policy usual = before.as(Policy.class);
        List<Handling> calls = replay.apply(usual);
        Map<Spot, Handling.Ruling> was = rulings(calls);
        Map<Spot, Handling.Ruling> now = rulings(replay.apply(after.as(Policy.class)));

        Map<Spot, List<String>> causes = new HashMap<>();
        List<String> idle = new ArrayList<>();
        for (SettingChange change : SettingChange.between(before, after)) {
            change.alone().filter(policy -> !policy.equals(usual)).ifPresent(policy -> {
                List<Spot> moved = differing(was, rulings(replay.apply(policy)));
                moved.forEach(spot ->
                        causes.computeIfAbsent(spot, key -> new ArrayList<>()).add(change.words()));
                if (moved.isEmpty()) {
                    idle.add(change.words());
                }
            });
        }

        Map<CallId, List<Difference>> byCall = differing(was, now).stream()
                .collect(Collectors.groupingBy(
                        Spot::call,
                        Collectors.mapping(
                                spot -> new Difference(
                                        spot.aspect(),
                                        requireNonNull(was.get(spot)),
                                        requireNonNull(now.get(spot)),
                                        causes.getOrDefault(spot, List.of())),
                                Collectors.toList())));
        List<Entry> entries = calls.stream()
                .map(Handling::call)
                .filter(call -> byCall.containsKey(call.id()))
                .map(call -> new Entry(
                        call.id().value(),
                        call.arrivedAt(),
                        call.ani() == null ? null : call.ani().digits(),
                        requireNonNull(byCall.get(call.id()))))
                .toList();
        return new PolicyComparison(calls.size(), entries, idle);
    }

    private static Map<Spot, Handling.Ruling> rulings(List<Handling> calls) {
        Map<Spot, Handling.Ruling> all = new LinkedHashMap<>();
        calls.forEach(handling -> handling.rulings()
                .forEach((aspect, ruling) -> all.put(new Spot(handling.call().id(), aspect), ruling)));
        return all;
    }

    /** Where only one side has an incident, that is the difference, and its fields are not four more. */
    private static List<Spot> differing(Map<Spot, Handling.Ruling> one, Map<Spot, Handling.Ruling> other) {
        return one.entrySet().stream()
                .filter(ruled -> !ruled.getValue()
                        .value()
                        .equals(other.getOrDefault(ruled.getKey(), ruled.getValue())
                                .value()))
                .map(Map.Entry::getKey)
                .toList();
    }
}

package org.ringback.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dcalls=1000000} makes a long run, and {@code -Dseed=N -Dcalls=1} plays one shift again. */
class SimulationTest {
    private static final long FIRST_SEED = Long.getLong("seed", 0);
    private static final long SHIFTS = Math.max(1, Long.getLong("calls", 2500) / Script.CALLS);

    private final LongAdder rung = new LongAdder();
    private final LongAdder queried = new LongAdder();
    private final LongAdder held = new LongAdder();
    private final LongAdder texts = new LongAdder();
    private final LongAdder textedBack = new LongAdder();
    private final LongAdder joined = new LongAdder();
    private final LongAdder left = new LongAdder();
    private CentreAdapter.Policies policies;

    @BeforeEach
    void readPolicies(@TempDir Path folder) {
        policies = CentreAdapter.Policies.in(folder);
    }

    @Test
    void noCallerAtRiskIsGivenAwayAndNoCutOffCallerIsDropped() {
        Map<Long, String> broken = new ConcurrentSkipListMap<>();
        LongStream.range(FIRST_SEED, FIRST_SEED + SHIFTS).parallel().forEach(seed -> {
            Shift shift = shift(seed, false);
            play(shift, Script.of(seed)).ifPresent(fault -> broken.put(seed, fault.promise));
            rung.add(shift.oracle.rungUnasked);
            queried.add(shift.oracle.queriedUnasked);
            held.add(shift.oracle.heldForRisk);
            texts.add(shift.texters.conversations);
            textedBack.add(shift.oracle.textedBack);
            joined.add(shift.oracle.crowds.joined);
            left.add(shift.oracle.crowds.left);
        });
        if (!broken.isEmpty()) {
            throw new AssertionError(report(broken));
        }
        // A world in which one of these had become rare would prove little.
        if (SHIFTS >= 100) {
            assertThat(rung.sum()).as("callbacks rung with no approval").isGreaterThan(SHIFTS * 3);
            assertThat(held.sum()).as("callbacks held for risk").isGreaterThan(SHIFTS * 3);
            assertThat(queried.sum()).as("silent lines queried").isGreaterThan(SHIFTS);
            assertThat(texts.sum()).as("text conversations").isGreaterThan(SHIFTS);
            assertThat(textedBack.sum()).as("text-backs").isGreaterThan(SHIFTS / 5);
            assertThat(joined.sum()).as("calls that joined a scene").isGreaterThan(SHIFTS);
            assertThat(left.sum()).as("calls that left one").isGreaterThan(SHIFTS / 10);
        }
    }

    /** For each promise that was broken, the story of the first seed that broke it. */
    private String report(Map<Long, String> broken) {
        return broken.keySet().stream().collect(Collectors.groupingBy(broken::get)).values().stream()
                .map(seeds -> "%n%s. Seed %d, the first of %d %s:%n%s"
                        .formatted(
                                broken.get(seeds.get(0)),
                                seeds.get(0),
                                seeds.size(),
                                seeds.subList(0, Math.min(8, seeds.size())),
                                story(seeds.get(0), broken.get(seeds.get(0)))))
                .collect(Collectors.joining("\n"));
    }

    /** Drops the steps without which the same promise is still broken: many at a time, and then singly. */
    private String story(long seed, String promise) {
        List<Script.Step> steps = Script.of(seed);
        for (int size : List.of(16, 8, 4, 2, 1, 1)) {
            for (int end = steps.size(); end > 0; end -= size) {
                List<Script.Step> fewer = new ArrayList<>(steps);
                fewer.subList(Math.max(0, end - size), end).clear();
                if (play(shift(seed, false), fewer)
                        .filter(it -> it.promise.equals(promise))
                        .isPresent()) {
                    steps = fewer;
                }
            }
        }
        Shift told = shift(seed, true);
        String end = play(told, steps).orElseThrow().getMessage();
        return String.join("\n", told.story) + "\nBroken: " + end;
    }

    private Shift shift(long seed, boolean narrated) {
        return new Shift(policies, seed % 2 == 1, narrated);
    }

    private static Optional<Broken> play(Shift shift, List<Script.Step> script) {
        try {
            shift.play(script);
            return Optional.empty();
        } catch (Broken broken) {
            return Optional.of(broken);
        } catch (RuntimeException | StackOverflowError bug) {
            StackTraceElement[] trace = bug.getStackTrace();
            return Optional.of(new Broken(
                    "Nothing throws", bug + " " + List.of(trace).subList(0, Math.min(8, trace.length))));
        }
    }
}

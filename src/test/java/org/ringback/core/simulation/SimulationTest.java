package org.ringback.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.policy.Policy;
import org.ringback.lab.Folders;

class SimulationTest {
    private static final int SHIFTS = Integer.getInteger("shifts", 2000);
    private static final int CALLS = 50;

    @Test
    void thePromisesHoldThroughLateDoubledAndMissingEvents(@TempDir Path folder) {
        Policy eager = Settings.policy(Folders.write(
                folder.resolve("policy.yaml"), "callbacks: {attempts: 2, unattended: {enabled: true, after: 5s}}"));
        int dialled = IntStream.range(0, SHIFTS)
                .parallel()
                .map(seed -> play(seed, seed % 2 == 0 ? Story.DEFAULTS : eager))
                .sum();
        assertThat(dialled).isGreaterThan(SHIFTS * CALLS / 5);
    }

    private static int play(int seed, Policy policy) {
        try {
            Shift shift = new Shift(seed, policy).play(CALLS);
            shift.truth.check(shift.stored.records());
            return shift.truth.results.size();
        } catch (AssertionError | RuntimeException broken) {
            throw new AssertionError("With seed " + seed + ": " + broken, broken);
        }
    }
}

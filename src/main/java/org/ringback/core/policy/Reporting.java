package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A1: the answer targets, and what else the reports go by. */
public record Reporting(
        List<Target> targets,
        @Nullable Preset preset,
        Duration shortCallUnder,
        Duration redialWithin,
        Ringing ringing) {
    private static final Duration LONGEST = Duration.ofHours(1);

    public Reporting {
        require(!targets.isEmpty() && targets.size() <= 4, "targets", "one to four targets");
        require(!targets.get(0).inBusyHour(), "targets", "a first target that holds all day");
        requireModest(shortCallUnder, "shortCallUnder");
        requireModest(redialWithin, "redialWithin");
    }

    /** A share of all calls offered, to be answered within a time. */
    public record Target(
            double goal, Duration within, @Nullable Boolean busyHour) {
        public Target {
            require(goal > 0 && goal < 1, "goal", "a fraction above 0 and below 1, such as 0.9");
            requireModest(within, "within");
        }

        public boolean inBusyHour() {
            return Boolean.TRUE.equals(busyHour);
        }

        public double seconds() {
            return within.toMillis() / 1000.0;
        }
    }

    /** A published target, which takes the place of the first. */
    public enum Preset {
        NENA(new Target(0.9, Duration.ofSeconds(15), null));

        @SuppressWarnings("ImmutableEnumChecker")
        private final Target target;

        Preset(Target target) {
            this.target = target;
        }
    }

    /** How the switch's queue rings, in the words of {@code queues.conf}. */
    public record Ringing(Strategy strategy, Duration timeout, Duration retry) {
        /** Every free phone at once, or one at a time. */
        public enum Strategy {
            RINGALL,
            RRMEMORY
        }

        public Ringing {
            require(timeout.toSeconds() >= 1 && timeout.toSeconds() <= 120, "timeout", "a time from 1s to 120s");
            require(retry.toSeconds() <= 60, "retry", "a time of up to 60s");
        }
    }

    /** The targets, with the preset applied. The first is the main one. */
    public List<Target> inForce() {
        return preset == null
                ? targets
                : Stream.concat(Stream.of(preset.target), targets.stream().skip(1))
                        .toList();
    }

    public Target main() {
        return preset == null ? targets.get(0) : preset.target;
    }

    private static void requireModest(Duration span, String key) {
        requirePositive(span, key);
        require(span.compareTo(LONGEST) <= 0, key, "a time of up to 1h");
    }
}

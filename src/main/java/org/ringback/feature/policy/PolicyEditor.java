package org.ringback.feature.policy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Changes the policy while the server runs. A change is checked, logged, kept and applied, or else nothing happens and
 * the future fails with a {@link Failure} that names the key.
 */
public interface PolicyEditor {
    /** A new policy. */
    sealed interface Change {}

    /** The centre's whole file. */
    record Whole(String yaml) implements Change {}

    /**
     * Single keys. The rest of the file, with its comments, stays as it is.
     *
     * @param values YAML or JSON, by dotted key: {@code outcomes.openLineAfter} to {@code 6s}
     */
    record SetKeys(Map<String, String> values) implements Change {}

    /** A list has a line for each item, and no value has none. */
    record Difference(String key, List<String> before, List<String> after) {}

    /**
     * @param version of the file: the one that was checked against, or the one that was written
     * @param warning why a part of the change has no effect
     */
    record Review(
            String version,
            List<Difference> differences,
            @Nullable String warning) {}

    /**
     * @param value text, or lists and maps of it
     * @param standard the default
     */
    record Setting(
            String key,
            String help,
            @Nullable Object value,
            @Nullable Object standard) {}

    /** A1: a target in figures. */
    record AnswerTarget(double goal, double seconds, boolean busyHour) {}

    /**
     * @param settings those in force, which a file that was edited by hand may differ from
     * @param targets those in force, with any preset applied
     */
    record Current(String version, String yaml, List<Setting> settings, List<AnswerTarget> targets) {}

    /** The change was made without sight of someone else's, which it might undo. */
    final class Outdated extends RuntimeException {
        Outdated(String message) {
            super(message);
        }
    }

    CompletableFuture<Current> current();

    /** How the change would differ from the policy in force. It refuses whatever {@link #apply} would. */
    CompletableFuture<Review> check(Change change, @Nullable String version);

    /** @param version the one that the change was made on, or null to apply it whatever has changed since */
    CompletableFuture<Review> apply(String by, Change change, @Nullable String version);
}

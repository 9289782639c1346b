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

    /** @param version of the file: the one that was checked against, or the one that was written */
    record Review(String version, List<Difference> differences) {}

    /**
     * @param value text, or lists and maps of it
     * @param standard the default
     */
    record Setting(
            String key,
            String help,
            @Nullable Object value,
            @Nullable Object standard) {}

    /** @param settings those in force, which a file that was edited by hand may differ from */
    record Current(String version, String yaml, List<Setting> settings) {}

    /** The file is no longer the one that the change was checked against. */
    final class Outdated extends RuntimeException {
        public Outdated() {
            super("Someone else has changed the policy. Look at the difference again.");
        }
    }

    CompletableFuture<Current> current();

    /** How the change would differ from the policy in force. */
    CompletableFuture<Review> check(Change change);

    /** @param version from {@link #check}, or null to apply it whatever has changed since */
    CompletableFuture<Review> apply(String by, Change change, @Nullable String version);
}

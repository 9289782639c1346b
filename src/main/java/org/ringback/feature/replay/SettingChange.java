package org.ringback.feature.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ringback.config.YamlFile;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Failure;

/**
 * One setting that two policies disagree on.
 *
 * @param words such as {@code rebids.after 15s -> 5s}
 * @param applied the first policy, with only this changed
 */
record SettingChange(String words, YamlFile applied) {
    /** Both files have been laid over the defaults. */
    static List<SettingChange> between(YamlFile before, YamlFile after) {
        List<SettingChange> changes = new ArrayList<>();
        collect("", before.root(), after.root(), before::withRoot, changes);
        return changes;
    }

    /** Nothing, if the setting is valid only along with another. */
    Optional<Policy> alone() {
        try {
            return Optional.of(applied.as(Policy.class));
        } catch (Failure needsAnother) {
            return Optional.empty();
        }
    }

    /** @param putting gives the first file with another value at this path */
    private static void collect(
            String path,
            YamlFile.Value before,
            YamlFile.Value after,
            Function<YamlFile.Value, YamlFile> putting,
            List<SettingChange> changes) {
        if (before instanceof YamlFile.Keys old
                && after instanceof YamlFile.Keys next
                && old.keys().keySet().equals(next.keys().keySet())) {
            old.keys()
                    .forEach((key, value) -> collect(
                            path.isEmpty() ? key : path + "." + key,
                            value,
                            requireNonNull(next.keys().get(key)),
                            put -> {
                                Map<String, YamlFile.Value> keys = new LinkedHashMap<>(old.keys());
                                keys.put(key, put);
                                return putting.apply(new YamlFile.Keys(keys));
                            },
                            changes));
        } else if (!before.equals(after)) {
            String values = brief(before)
                    .flatMap(from -> brief(after).map(to -> " " + from + " -> " + to))
                    .orElse("");
            changes.add(new SettingChange(path + values, putting.apply(after)));
        }
    }

    /** A list is too long to quote. */
    private static Optional<String> brief(YamlFile.Value value) {
        return value instanceof YamlFile.Text text
                ? Optional.of(text.text())
                : Optional.of("no value").filter(words -> value instanceof YamlFile.Blank);
    }
}

package org.ringback.feature.policy;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.config.TextFile;
import org.ringback.config.YamlEdit;
import org.ringback.config.YamlFile;
import org.ringback.core.policy.Policy;

/** The policy as a flat list of dotted keys, in the order of the built-in file, whose comments explain them. */
public final class PolicyKeys {
    public static final String DEFAULT_POLICY = "/policy.yaml";
    public static final String DEFAULT_CARDS = "/cards.yaml";
    private static final Pattern KEY = Pattern.compile("( *)(\\w+):.*");
    private static final Pattern COMMENT = Pattern.compile(" *# ?(.*)");

    /** Too deep for one field of a form. They are changed as text, or by their own dotted keys. */
    private static final Set<String> NESTED = Set.of("cards.deck", "cards.questions", "cards.checklist");

    private PolicyKeys() {}

    public static List<PolicyEditor.Setting> settings(YamlFile inForce) {
        Map<String, String> help = help();
        Map<String, YamlFile.Value> standard = flat(defaults());
        return flat(inForce).entrySet().stream()
                .filter(entry -> !NESTED.contains(entry.getKey()))
                .map(entry -> new PolicyEditor.Setting(
                        entry.getKey(),
                        help.getOrDefault(entry.getKey(), ""),
                        plain(entry.getValue()),
                        plain(standard.getOrDefault(entry.getKey(), new YamlFile.Blank()))))
                .toList();
    }

    public static List<PolicyEditor.Difference> differences(YamlFile before, YamlFile after) {
        Map<String, YamlFile.Value> old = flat(before);
        return flat(after).entrySet().stream()
                .map(entry -> new PolicyEditor.Difference(
                        entry.getKey(),
                        lines(old.getOrDefault(entry.getKey(), new YamlFile.Blank())),
                        lines(entry.getValue())))
                .filter(difference -> !difference.before().equals(difference.after()))
                .toList();
    }

    public static YamlFile defaults() {
        return YamlFile.builtIn(DEFAULT_POLICY).and(YamlFile.builtIn(DEFAULT_CARDS));
    }

    private static Map<String, YamlFile.Value> flat(YamlFile file) {
        Map<String, YamlFile.Value> flat = new LinkedHashMap<>();
        flatten("", Policy.class, file.root(), flat);
        return flat;
    }

    /** A section is what binds to a record. A map, such as the meanings of keys, is one value. */
    private static void flatten(String key, Class<?> type, YamlFile.Value value, Map<String, YamlFile.Value> flat) {
        if (type.isRecord() && value instanceof YamlFile.Keys section) {
            Map<String, Class<?>> types = Stream.of(type.getRecordComponents())
                    .collect(Collectors.toMap(RecordComponent::getName, RecordComponent::getType));
            section.keys()
                    .forEach((name, part) -> flatten(
                            key.isEmpty() ? name : key + "." + name,
                            types.getOrDefault(name, Object.class),
                            part,
                            flat));
        } else {
            flat.put(key, value);
        }
    }

    private static List<String> lines(YamlFile.Value value) {
        if (value instanceof YamlFile.Items list) {
            return list.items().stream()
                    .flatMap(item ->
                            item instanceof YamlFile.Text ? lines(item).stream() : Stream.of(YamlEdit.flow(item)))
                    .toList();
        }
        if (value instanceof YamlFile.Keys map) {
            return map.keys().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + YamlEdit.flow(entry.getValue()))
                    .toList();
        }
        return value instanceof YamlFile.Text text ? List.of(text.text()) : List.of();
    }

    private static @Nullable Object plain(YamlFile.Value value) {
        if (value instanceof YamlFile.Items list) {
            return list.items().stream().map(PolicyKeys::plain).toList();
        }
        if (value instanceof YamlFile.Keys map) {
            Map<String, @Nullable Object> plain = new LinkedHashMap<>();
            map.keys().forEach((key, item) -> plain.put(key, plain(item)));
            return plain;
        }
        return value instanceof YamlFile.Text text ? text.text() : null;
    }

    /** The comment above each key, or else above its section, without its indented examples. */
    private static Map<String, String> help() {
        Map<String, String> help = new HashMap<>();
        List<String> path = new ArrayList<>();
        StringJoiner comment = new StringJoiner(" ");
        for (String line : (TextFile.builtIn(DEFAULT_POLICY) + TextFile.builtIn(DEFAULT_CARDS))
                .lines()
                .toList()) {
            Matcher remark = COMMENT.matcher(line);
            Matcher key = KEY.matcher(line);
            if (!remark.matches()) {
                if (key.matches()) {
                    path.subList(Math.min(key.group(1).length() / 2, path.size()), path.size())
                            .clear();
                    path.add(key.group(2));
                    String section = help.getOrDefault(String.join(".", path.subList(0, path.size() - 1)), "");
                    help.put(String.join(".", path), comment.length() == 0 ? section : comment.toString());
                }
                comment = new StringJoiner(" ");
            } else if (!remark.group(1).startsWith(" ")) {
                comment.add(remark.group(1));
            }
        }
        return help;
    }
}

package org.ringback.config;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.engine.Failure;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A settings file. Every value is kept as it was typed, so that 0123 and NO stay what they say until they are bound.
 */
public final class YamlFile {
    private static final int DEEPEST = 20;

    /** In an indent, or after a key's colon. */
    private static final Pattern FALSE_SPACE = Pattern.compile("[ -]*(\\t|(?:\\w+:)?\u00A0)\\s*[^\\s#]");

    /** A value in the file. */
    public sealed interface Value {}

    public record Blank() implements Value {}

    public record Text(String text) implements Value {}

    public record Items(List<Value> items) implements Value {}

    public record Keys(Map<String, Value> keys) implements Value {}

    private final String name;
    private final Path folder;
    private final Value root;

    private YamlFile(String name, Path folder, Value root) {
        this.name = name;
        this.folder = folder;
        this.root = root;
    }

    public static YamlFile read(Path file) {
        return parse(file.toString(), file.toAbsolutePath().resolveSibling(""), TextFile.read(file, null));
    }

    public static YamlFile builtIn(String resource) {
        return parse("the built-in " + resource.substring(1), Path.of(""), TextFile.builtIn(resource));
    }

    /** This file's keys, and the defaults for those that it leaves out. */
    public YamlFile over(YamlFile defaults) {
        return new YamlFile(name, folder, merge(defaults.root, root));
    }

    /** With another file's keys after its own. */
    public YamlFile and(YamlFile more) {
        return new YamlFile(name, folder, merge(root, more.root));
    }

    public YamlFile at(String... path) {
        Value value = root;
        for (String key : path) {
            value = requireNonNull(((Keys) value).keys().get(key), key);
        }
        return new YamlFile(name, folder, value);
    }

    public <T> T as(Class<T> type) {
        return type.cast(new Binder(name, folder).bind(root, type, ""));
    }

    public YamlFile withRoot(Value other) {
        return new YamlFile(name, folder, other);
    }

    public Value root() {
        return root;
    }

    public static YamlFile parse(String name, Path folder, String text) {
        try {
            Node document = new Yaml(new LoaderOptions()).compose(new StringReader(text));
            return new YamlFile(name, folder, document == null ? new Keys(Map.of()) : value(name, document, 0));
        } catch (MarkedYAMLException fault) {
            refusePastedMarks(name, text);
            // The library's message quotes the line, and its account of the problem ends with a part. It may be a
            // secret.
            String problem = fault.getProblem()
                    .replaceFirst("(?s)^found character .*", "a character that needs quotation marks around its value")
                    .replaceFirst("(?s)(?<=alias|handle|escape character|allowed)\\b.*|, but found.*", "");
            throw new Failure(
                    name + ": line " + (fault.getProblemMark().getLine() + 1) + " is not valid YAML: " + problem);
        } catch (YAMLException fault) {
            throw new Failure(name + " is not valid YAML", fault);
        }
    }

    /** False spaces and fences come with pasted text. The library blames something else, often on another line. */
    private static void refusePastedMarks(String name, String text) {
        List<String> lines = text.lines().toList();
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).startsWith("```")) {
                throw new Failure(name + ": line " + (at + 1)
                        + " is a Markdown fence (```), which is no part of the settings. Remove it.");
            }
            Matcher found = FALSE_SPACE.matcher(lines.get(at));
            if (found.lookingAt()) {
                throw new Failure(name + ": line " + (at + 1) + " has "
                        + (found.group(1).equals("\t") ? "a tab" : "a no-break space")
                        + " where YAML needs plain spaces");
            }
        }
    }

    private static Value value(String name, Node node, int depth) {
        if (depth > DEEPEST) {
            throw new Failure(name + ": line " + (node.getStartMark().getLine() + 1) + " is nested too deeply");
        }
        if (node instanceof SequenceNode sequence) {
            return new Items(sequence.getValue().stream()
                    .map(item -> value(name, item, depth + 1))
                    .toList());
        }
        if (node instanceof MappingNode mapping) {
            Map<String, Value> keys = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
                if (keys.put(key, value(name, entry.getValueNode(), depth + 1)) != null) {
                    throw new Failure(name + ": line "
                            + (entry.getKeyNode().getStartMark().getLine() + 1) + " repeats the key " + key);
                }
            }
            return new Keys(keys);
        }
        return node.getTag().equals(Tag.NULL) ? new Blank() : new Text(((ScalarNode) node).getValue());
    }

    private static Value merge(Value base, Value over) {
        if (base instanceof Keys defaults && over instanceof Keys given) {
            Map<String, Value> merged = new LinkedHashMap<>(defaults.keys());
            given.keys().forEach((key, value) -> merged.merge(key, value, YamlFile::merge));
            return new Keys(merged);
        }
        // A section with all its keys commented out is still that section.
        return base instanceof Keys && over instanceof Blank ? base : over;
    }
}

package org.ringback.config;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Sets one key in the text of a valid settings file, and leaves its comments and its layout alone. */
public final class YamlEdit {
    private static final Pattern PLAIN =
            Pattern.compile("(?!(?i:null)$)[\\p{L}\\p{N}+](?:[\\p{L}\\p{N} ./_+'()-]*[\\p{L}\\p{N}.)])?");

    private final String text;

    private YamlEdit(String text) {
        this.text = text;
    }

    public static String set(String text, List<String> path, YamlFile.Value value) {
        Node root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
        boolean isAbsent = !(root instanceof MappingNode top)
                || (!isFlow(top) && find(top, path.get(0)).isEmpty());
        if (isAbsent) {
            return (text.isBlank() ? "" : text.stripTrailing() + "\n\n")
                    + block(path, value, root == null ? 0 : root.getStartMark().getColumn())
                            .substring(1) + "\n";
        }
        return new YamlEdit(text).set((MappingNode) root, path, value);
    }

    /** On one line, as YAML reads it back. */
    public static String flow(YamlFile.Value value) {
        if (value instanceof YamlFile.Text plain) {
            return PLAIN.matcher(plain.text()).matches()
                    ? plain.text()
                    : TextNode.valueOf(plain.text()).toString();
        }
        if (value instanceof YamlFile.Items list) {
            return list.items().stream().map(YamlEdit::flow).collect(joining(", ", "[", "]"));
        }
        if (value instanceof YamlFile.Keys map) {
            return map.keys().entrySet().stream()
                    .map(entry -> flow(new YamlFile.Text(entry.getKey())) + ": " + flow(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        return "null";
    }

    private String set(MappingNode mapping, List<String> path, YamlFile.Value value) {
        List<String> rest = path.subList(1, path.size());
        Optional<NodeTuple> found = find(mapping, path.get(0));
        if (found.isPresent() && !rest.isEmpty() && found.get().getValueNode() instanceof MappingNode inner) {
            return set(inner, rest, value);
        }
        int column = found.map(entry -> entry.getKeyNode().getStartMark())
                .orElse(mapping.getStartMark())
                .getColumn();
        String written = isFlow(mapping)
                ? path.get(0) + ": " + flow(nested(rest, value))
                : block(path, value, column).stripLeading();
        if (found.isPresent()) {
            return splice(
                    at(found.get().getKeyNode().getStartMark()),
                    endOf(found.get().getValueNode()),
                    written);
        }
        if (isFlow(mapping)) {
            int inside = text.indexOf('{', at(mapping.getStartMark())) + 1;
            return splice(inside, inside, written + (mapping.getValue().isEmpty() ? "" : ", "));
        }
        int end = endOf(mapping);
        int lineEnd = text.charAt(end - 1) == '\n' ? end - 1 : (text + "\n").indexOf('\n', end);
        return splice(lineEnd, lineEnd, "\n" + " ".repeat(column) + written);
    }

    /** It starts with a line break. */
    private static String block(List<String> path, YamlFile.Value value, int column) {
        String head = "\n" + " ".repeat(column) + path.get(0) + ":";
        if (path.size() > 1) {
            return head + block(path.subList(1, path.size()), value, column + 2);
        }
        if (value instanceof YamlFile.Items list && flow(value).length() > 50) {
            return head
                    + list.items().stream()
                            .map(item -> "\n" + " ".repeat(column) + "  - " + flow(item))
                            .collect(joining());
        }
        return value instanceof YamlFile.Blank ? head : head + " " + flow(value);
    }

    private static YamlFile.Value nested(List<String> path, YamlFile.Value value) {
        return path.isEmpty()
                ? value
                : new YamlFile.Keys(Map.of(path.get(0), nested(path.subList(1, path.size()), value)));
    }

    /** A block's own end mark lies beyond the comments that follow it, which belong to the next key. */
    private int endOf(Node node) {
        if (node instanceof MappingNode mapping && !isFlow(mapping)) {
            return endOf(mapping.getValue().get(mapping.getValue().size() - 1).getValueNode());
        }
        if (node instanceof SequenceNode list && !isFlow(list)) {
            return endOf(list.getValue().get(list.getValue().size() - 1));
        }
        return text.substring(0, at(node.getEndMark())).stripTrailing().length();
    }

    private static Optional<NodeTuple> find(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key))
                .findFirst();
    }

    private static boolean isFlow(CollectionNode<?> node) {
        return node.getFlowStyle() == DumperOptions.FlowStyle.FLOW;
    }

    /** A mark counts code points. */
    private int at(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    private String splice(int from, int to, String with) {
        return text.substring(0, from) + with + text.substring(to);
    }
}

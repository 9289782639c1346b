package org.ringback.edge.asterisk.doctor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of Asterisk's settings files, with its includes read and its templates applied. */
final class ConfFile {
    private static final Pattern SECTION = Pattern.compile("\\[([^]]*)](?:\\(([^)]*)\\))?.*");
    private static final Pattern SETTING = Pattern.compile("([^=]+?)\\s*=>?\\s*(.*)");
    private static final Pattern INCLUDE = Pattern.compile("(?i)#(try)?include\\s+[\"<]?(.*?)[\">]?");
    /** Asterisk's own limit. */
    private static final int DEEPEST = 10;

    private final List<Section> sections = new ArrayList<>();
    private @Nullable Section current;

    record Section(String name, boolean template, List<Map.Entry<String, String>> settings) {
        List<String> all(String key) {
            return settings.stream()
                    .filter(it -> it.getKey().equalsIgnoreCase(key))
                    .map(Map.Entry::getValue)
                    .toList();
        }

        Optional<String> last(String key) {
            return all(key).stream().reduce((earlier, later) -> later);
        }

        boolean isOn(String key, boolean otherwise) {
            return last(key)
                    .map(value -> value.matches("(?i)yes|true|y|t|1|on"))
                    .orElse(otherwise);
        }
    }

    private ConfFile() {}

    static ConfFile read(Path folder, String name) throws IOException {
        ConfFile file = new ConfFile();
        file.parse(Files.readString(folder.resolve(name), ISO_8859_1), folder, 0);
        return file;
    }

    /** The one in {@code asterisk-config/}, without the site's part. */
    static ConfFile shipped(String name) {
        try (InputStream in = requireNonNull(ConfFile.class.getResourceAsStream("/asterisk-config/" + name), name)) {
            ConfFile file = new ConfFile();
            file.parse(new String(in.readAllBytes(), ISO_8859_1), null, 0);
            return file;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    List<Section> sections() {
        return sections.stream().filter(section -> !section.template()).toList();
    }

    /** An empty one, if there is none of that name. */
    Section section(String name) {
        return sections.stream()
                .filter(section -> section.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> new Section(name, false, new ArrayList<>()));
    }

    private void parse(String text, @Nullable Path folder, int depth) throws IOException {
        for (String raw :
                text.replaceAll("(?s)(?<!;);--(?!-).*?--;", "").lines().toList()) {
            String line = raw.replaceFirst("(?<!\\\\);.*", "").strip();
            Matcher include = INCLUDE.matcher(line);
            Matcher section = SECTION.matcher(line);
            Matcher setting = SETTING.matcher(line);
            if (include.matches() && folder != null && depth < DEEPEST) {
                for (Path file : matching(folder.resolve(include.group(2)), include.group(1) != null)) {
                    parse(Files.readString(file, ISO_8859_1), folder, depth + 1);
                }
            } else if (section.matches()) {
                begin(
                        section.group(1),
                        section.group(2) == null
                                ? List.of()
                                : List.of(section.group(2).strip().split("\\s*,\\s*")));
            } else if (setting.matches() && current != null) {
                current.settings().add(Map.entry(setting.group(1), setting.group(2)));
            }
        }
    }

    private void begin(String name, List<String> options) {
        Optional<String> adding =
                options.stream().filter(option -> option.startsWith("+")).findFirst();
        Section next = adding.map(option -> addedTo(name, option.substring(1)))
                .orElseGet(() -> new Section(name, options.contains("!"), new ArrayList<>()));
        options.forEach(
                parent -> next.settings().addAll(List.copyOf(section(parent).settings())));
        if (adding.isEmpty()) {
            sections.add(next);
        }
        current = next;
    }

    /** @param filter empty, or such as {@code type=endpoint}, to choose among those of one name */
    private Section addedTo(String name, String filter) {
        String[] wanted = filter.split("=", 2);
        return sections.stream()
                .filter(section -> section.name().equalsIgnoreCase(name)
                        && wanted.length == 2
                        && section.all(wanted[0]).contains(wanted[1]))
                .findFirst()
                .orElseGet(() -> section(name));
    }

    private static List<Path> matching(Path pattern, boolean optional) throws IOException {
        String name = String.valueOf(pattern.getFileName());
        if (!name.contains("*") && !name.contains("?")) {
            return optional && !Files.isReadable(pattern) ? List.of() : List.of(pattern);
        }
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(pattern.resolveSibling(""))) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(pattern.resolveSibling(""), name)) {
                files.forEach(found::add);
            }
        }
        return found.stream().sorted().toList();
    }
}

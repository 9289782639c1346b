package org.ringback.core.address;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The spellings in {@code address-words.txt}, by the kind of word. */
enum Vocabulary {
    DIRECTION,
    TYPE,
    ENDING,
    NAME,
    COUNT,
    UNIT,
    PART,
    PLACE,
    DWELLING,
    PREMISES,
    NUMBER,
    TENS,
    STATE,
    PROSE,
    VERB,
    THING,
    LOOK,
    LABEL;

    private static final Map<Vocabulary, Table> TABLES = load();

    /** From each spelling to the standard one, and from that to the full word. */
    private record Table(Map<String, String> standard, Map<String, String> full) {}

    boolean has(String word) {
        return spellings().containsKey(word);
    }

    /** The standard form of a word of this kind. Any other word comes back as it is. */
    String standard(String word) {
        return spellings().getOrDefault(word, word);
    }

    /** A name whose standard words are spelt out again. */
    String inFull(String name) {
        Map<String, String> full = requireNonNull(TABLES.get(this)).full();
        return Stream.of(name.split(" ", -1))
                .map(word -> full.getOrDefault(word, word))
                .collect(joining(" "));
    }

    Stream<String> standardForms() {
        return spellings().values().stream().distinct();
    }

    private Map<String, String> spellings() {
        return requireNonNull(TABLES.get(this)).standard();
    }

    private static Map<Vocabulary, Table> load() {
        Map<Vocabulary, Table> tables = new EnumMap<>(Vocabulary.class);
        try (InputStream file = requireNonNull(Vocabulary.class.getResourceAsStream("/address-words.txt"))) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ", -1)))
                    .forEach(words -> {
                        Table table = tables.computeIfAbsent(
                                valueOf(words.get(0).toUpperCase(Locale.ROOT)),
                                kind -> new Table(new HashMap<>(), new HashMap<>()));
                        words.subList(1, words.size())
                                .forEach(word -> table.standard().put(word.replace('_', ' '), words.get(1)));
                        words.stream()
                                .skip(1)
                                .max(Comparator.comparing(String::length))
                                .ifPresent(full -> table.full().put(words.get(1), full));
                    });
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return tables;
    }
}

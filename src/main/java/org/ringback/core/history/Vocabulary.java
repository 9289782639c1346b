package org.ringback.core.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The spellings in {@code address-words.txt}, by the kind of word. */
enum Vocabulary {
    DIRECTION,
    TYPE,
    NAME,
    UNIT,
    PART,
    PLACE,
    DWELLING,
    NUMBER,
    TENS,
    STATE;

    private static final Map<Vocabulary, Map<String, String>> SPELLINGS = load();

    boolean has(String word) {
        return spellings().containsKey(word);
    }

    /** The standard form of a word of this kind. Any other word comes back as it is. */
    String standard(String word) {
        return spellings().getOrDefault(word, word);
    }

    private Map<String, String> spellings() {
        return requireNonNull(SPELLINGS.get(this));
    }

    private static Map<Vocabulary, Map<String, String>> load() {
        Map<Vocabulary, Map<String, String>> tables = new EnumMap<>(Vocabulary.class);
        try (InputStream file = requireNonNull(Vocabulary.class.getResourceAsStream("/address-words.txt"))) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ", -1)))
                    .forEach(words -> {
                        Map<String, String> table = tables.computeIfAbsent(
                                valueOf(words.get(0).toUpperCase(Locale.ROOT)), kind -> new HashMap<>());
                        words.subList(1, words.size()).forEach(word -> table.put(word.replace('_', ' '), words.get(1)));
                    });
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return tables;
    }
}

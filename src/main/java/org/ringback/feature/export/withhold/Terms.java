package org.ringback.feature.export.withhold;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words and phrases to be found in a text. Finding them costs no more as there are more of them. */
final class Terms {

    /** A shorter word turns up by chance inside others. */
    private static final int FOUND_INSIDE = 5;

    private static final int FOUND_MISSPELT = 6;
    private static final int LONGEST_WORD = 40;

    /** As De La Cruz has. */
    private static final int MOST_PARTS = 3;

    private final Set<String> words = new HashSet<>();

    /** O NEIL as ONEIL. They are found only exactly, since most such runs are no name. */
    private final Set<String> runTogether = new HashSet<>();

    /** Each long word, whole and with each letter dropped in turn. Two words one slip apart share such a form. */
    private final Set<String> nearForms = new HashSet<>();

    private final Map<String, Set<List<String>>> phrasesByFirstWord = new HashMap<>();

    private interface Run {
        void accept(String letters, int from, int to);
    }

    void addWord(Token word) {
        if (words.add(word.key()) && !word.isNumber() && word.key().length() >= FOUND_MISSPELT) {
            formsOf(word.key()).forEach(nearForms::add);
        }
    }

    /**
     * It is found only whole, whatever its punctuation. A word of it that is already a term is found with those before
     * it run in.
     */
    void addPhrase(String text) {
        List<Token> tokens = Token.in(text);
        if (tokens.size() == 1) {
            addWord(tokens.get(0));
        } else if (!tokens.isEmpty()) {
            forEachRun(tokens, (run, from, to) -> {
                if (words.contains(tokens.get(to - 1).key())) {
                    runTogether.add(run);
                }
            });
            phrasesByFirstWord
                    .computeIfAbsent(tokens.get(0).standard(), first -> new HashSet<>())
                    .add(tokens.stream().map(Token::standard).toList());
        }
    }

    /** The places, among the tokens, of those that are a term or part of one. */
    BitSet foundIn(List<Token> tokens) {
        BitSet found = new BitSet();
        if (words.isEmpty() && phrasesByFirstWord.isEmpty()) {
            return found;
        }
        List<String> standard = tokens.stream().map(Token::standard).toList();
        for (int at = 0; at < tokens.size(); at++) {
            if (isWord(tokens.get(at))) {
                found.set(at);
            }
            for (List<String> phrase : phrasesByFirstWord.getOrDefault(standard.get(at), Set.of())) {
                int end = at + phrase.size();
                if (end <= tokens.size() && standard.subList(at, end).equals(phrase)) {
                    found.set(at, end);
                }
            }
        }
        forEachRun(tokens, (run, from, to) -> {
            if (words.contains(run)) {
                found.set(from, to);
            }
        });
        return found;
    }

    /** Each few words in a row, written as one, with their places among the tokens. */
    private static void forEachRun(List<Token> tokens, Run action) {
        for (int from = 0; from < tokens.size(); from++) {
            StringBuilder run = new StringBuilder();
            for (int at = from;
                    at < Math.min(tokens.size(), from + MOST_PARTS)
                            && !tokens.get(at).isNumber();
                    at++) {
                run.append(tokens.get(at).key());
                if (at > from && run.length() >= FOUND_INSIDE) {
                    action.accept(run.toString(), from, at + 1);
                }
            }
        }
    }

    private boolean isWord(Token token) {
        String key = token.key();
        if (words.contains(key) || token.isNumber()) {
            return words.contains(key);
        }
        String owner = key.endsWith("S") ? key.substring(0, key.length() - 1) : key;
        return words.contains(owner)
                || runTogether.contains(key)
                || runTogether.contains(owner)
                || hasWordInside(key)
                || (key.length() >= FOUND_INSIDE && formsOf(key).anyMatch(nearForms::contains));
    }

    /** Chinese and Japanese have no spaces, and short names. */
    private boolean hasWordInside(String key) {
        int shortest = key.codePoints().anyMatch(Character::isIdeographic) ? 1 : FOUND_INSIDE;
        for (int from = 0; from < key.length(); from++) {
            for (int to = from + shortest; to <= Math.min(key.length(), from + LONGEST_WORD); to++) {
                if (words.contains(key.substring(from, to))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Stream<String> formsOf(String key) {
        return key.length() > LONGEST_WORD
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(key),
                        IntStream.range(0, key.length()).mapToObj(at -> key.substring(0, at) + key.substring(at + 1)));
    }
}

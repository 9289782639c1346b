package org.ringback.feature.export.withhold;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.core.policy.Code;

/**
 * The fixed parts of Ringback's own sentences. They tell nothing of a caller, and a mark in one would: a reader who saw
 * "The line is still [withheld]" would know a word of the caller's name.
 */
final class OwnWording {

    /** People write anything shorter too. */
    private static final int SHORTEST = 12;

    private static final String GAP = "\\{}";

    private static final List<String> PARTS = templates()
            .flatMap(template -> Stream.of(template.split(GAP, -1)))
            .filter(part -> part.length() >= SHORTEST)
            .distinct()
            .toList();

    private static final List<String> OPENINGS = Stream.concat(
                    Stream.of("Changed: "),
                    templates().map(template -> template.split(GAP, -1)[0]).filter(it -> it.length() >= SHORTEST))
            .distinct()
            .toList();

    private OwnWording() {}

    private static Stream<String> templates() {
        return Stream.of(Code.values()).map(code -> code.of().text());
    }

    /** The characters that are Ringback's own. */
    static BitSet in(String text) {
        BitSet own = new BitSet();
        for (String part : PARTS) {
            for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length())) {
                own.set(at, at + part.length());
            }
        }
        return own;
    }

    /** A value may have sentences of its own, so it lasts to the end of its line or to Ringback's next sentence. */
    static int endOfValue(String text, int from) {
        for (int at = from; at < text.length(); at++) {
            int next = at + 2;
            if (text.charAt(at) == '\n'
                    || (text.startsWith(". ", at) && OPENINGS.stream().anyMatch(it -> text.startsWith(it, next)))) {
                return at;
            }
        }
        return text.length();
    }
}

package org.ringback.core.address;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Turns typed text into plain words. */
final class Tokens {
    private static final int LONGEST = 400;
    private static final Rewrite FRACTION = new Rewrite("[¼½¾]", " $0");
    private static final List<Rewrite> TIDYING = List.of(
            new Rewrite("\\p{Pd}", "-"),
            new Rewrite("[\\p{M}'’`]", ""),
            new Rewrite("\\b([A-Z])\\.([A-Z])\\b", "$1$2"),
            new Rewrite("\\((?![^)]*\\d)[^)]*\\)", " "),
            new Rewrite("[;()\\n]", ","),
            new Rewrite("^\\s*#\\s*(\\w+)-(?=\\d)", "#$1,"),
            // ALPINE MOTEL before 14 ELK ST, but not HIGHWAY before 50 or APT before 4.
            new Rewrite(
                    "^[A-Z ]+ (?:MOTEL|HOTEL|INN|LODGE|APARTMENTS|APTS|SHELTER|SCHOOL|HOSPITAL|PARK|HOUSE|HOME)[ -]+(?=\\d)",
                    ""),
            new Rewrite("(?<=\\d)\\*\\*", "XX"),
            new Rewrite("\\b(APT|UNIT|STE|LOT|BLDG|RM|HWY|CR|SR|FM|US|RTE?)(?=\\d)", "$1 "),
            new Rewrite("#", " # "),
            new Rewrite("[^A-Z0-9,#/&@-]+", " "),
            new Rewrite(", ?(JR|SR)\\b(?! \\d)", " $1"),
            new Rewrite("^(\\d+), ?(?=[A-Z])", "$1 "));
    private static final Pattern GAP = Pattern.compile("[ #-]+");
    private static final Rewrite ORDINAL = new Rewrite("^0*(\\d+)(ST|ND|RD|TH)$", "$1");

    private Tokens() {}

    /** As much of a line as is read. */
    static String start(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST));
    }

    /** Capitals, with no accents and only the punctuation that carries meaning. */
    static String plain(String text) {
        String spaced = FRACTION.of(start(text));
        return Rewrite.all(
                TIDYING,
                Normalizer.normalize(spaced, Normalizer.Form.NFKD)
                        .toUpperCase(Locale.ROOT)
                        .replace('⁄', '/'));
    }

    /** Splits at hyphens, and turns ordinals into plain numbers. */
    static List<String> spelled(List<String> words) {
        List<String> result = new ArrayList<>();
        for (String word : GAP.split(String.join(" ", words), -1)) {
            String number = ordinal(word);
            int last = result.size() - 1;
            if (last >= 0 && Vocabulary.TENS.has(result.get(last)) && number.matches("[1-9]")) {
                result.set(last, Vocabulary.TENS.standard(result.get(last)).charAt(0) + number);
            } else if (!word.isEmpty()) {
                result.add(number);
            }
        }
        return List.copyOf(result);
    }

    static String ordinal(String word) {
        return ORDINAL.of(Vocabulary.NUMBER.standard(word));
    }
}

package org.ringback.signal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The five-bit code of North American text telephones. It is neither ITA2 nor the US teleprinter's. */
public final class Baudot {
    static final int FIGS = 0x1B;
    static final int LTRS = 0x1F;

    private static final String LETTERS = "\bE\nA SIU\rDRJNFCKTZLWHYPQOBG\0MXV\0";
    private static final String FIGURES = "\b3\n- \0" + "87\r$4',!:(5\")2=6019?+\0./;\0";
    private static final int SHIFT_AGAIN_AFTER = 72;

    private Baudot() {}

    /** The text as it will really be sent: capitals, the usual stand-ins, and ? for what Baudot lacks. */
    public static String sendable(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toUpperCase(Locale.ROOT);
        StringBuilder sent = new StringBuilder();
        plain.codePoints().forEach(point -> sent.append(standIn(point)));
        return sent.toString();
    }

    /** The codes for a text, with the shifts that a receiver needs even if it returns to letters at a space. */
    static List<Integer> encode(String text) {
        List<Integer> codes = new ArrayList<>(List.of(LTRS));
        int shift = LTRS;
        int sinceShift = 0;
        boolean afterSpace = false;
        for (char character : sendable(text).toCharArray()) {
            int letter = LETTERS.indexOf(character);
            int figure = FIGURES.indexOf(character);
            int needed = letter == figure ? shift : letter >= 0 ? LTRS : FIGS;
            if (needed != shift || sinceShift >= SHIFT_AGAIN_AFTER || (afterSpace && letter < 0)) {
                codes.add(needed);
                shift = needed;
                sinceShift = 0;
            }
            codes.add(letter >= 0 ? letter : figure);
            sinceShift++;
            afterSpace = character == ' ';
        }
        return codes;
    }

    /** What a code prints in a shift, or 0 if it prints nothing. */
    static char decode(int code, int shift) {
        return (shift == FIGS ? FIGURES : LETTERS).charAt(code);
    }

    private static char standIn(int point) {
        return switch (point) {
            case '#' -> '$';
            case '%', '\\' -> '/';
            case '&' -> '+';
            case '*' -> '.';
            case '\t', '_' -> ' ';
            case '‘', '’' -> '\'';
            case '“', '”' -> '"';
            case '–', '—' -> '-';
            case '[', '{', '<' -> '(';
            case ']', '}', '>' -> ')';
            default -> point != 0 && (LETTERS.indexOf(point) >= 0 || FIGURES.indexOf(point) >= 0) ? (char) point : '?';
        };
    }
}

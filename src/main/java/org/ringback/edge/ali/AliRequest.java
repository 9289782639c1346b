package org.ringback.edge.ali;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.core.policy.Words;

/**
 * A request as it goes on the wire: the number, a position, a trunk, a check digit and CR.
 *
 * @param key ten digits, or eight where an NPD digit stands for the area code
 */
public record AliRequest(String key, int position, int trunk) {
    public static final String HEARTBEAT = "H";

    private static final Pattern FORM = Pattern.compile("(\\d{10}|\\d{8})(\\d\\d)(\\d\\d)[0-8]");

    /** Reads a line without its CR. Nothing, if its length or its check digit is wrong. */
    public static Optional<AliRequest> parse(String line) {
        Matcher form = FORM.matcher(line);
        return form.matches() && digitSum(line) % 8 == 0
                ? Optional.of(
                        new AliRequest(form.group(1), Integer.parseInt(form.group(2)), Integer.parseInt(form.group(3))))
                : Optional.empty();
    }

    /** The check digit brings the sum of all the digits to a multiple of 8. */
    public String line() {
        String digits = key + Words.padded(position, 2) + Words.padded(trunk, 2);
        return digits + Math.floorMod(-digitSum(digits), 8);
    }

    private static int digitSum(String digits) {
        return digits.chars().map(digit -> digit - '0').sum();
    }
}

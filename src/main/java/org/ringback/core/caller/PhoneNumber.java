package org.ringback.core.caller;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as the network gave it, which may be no real line at all.
 *
 * @param digits ten digits in North America; E.164 elsewhere; or the odd digits of a failed ANI
 */
public record PhoneNumber(String digits) {
    private static final Pattern DIGITS = Pattern.compile("\\+?\\d{1,15}");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\p{Z}\\s\\p{Pd}\\p{Cf}()./]");
    private static final Pattern EXTENSION = Pattern.compile("(?i),?\\s*(?:x|ext\\.?|extension)\\s*\\d{1,6}$");
    private static final Pattern NORTH_AMERICAN = Pattern.compile("\\+?1(\\d{10})");

    // Some toll-free N11 numbers belong to real subscribers.
    private static final Pattern ROUTING_KEY = Pattern.compile("(?!8(\\d)\\1)\\d{3}[25]11\\d{4}");
    private static final Pattern NO_SERVICE = Pattern.compile("911\\d{7}|1234567890");
    private static final Pattern ANI_FAILURE = Pattern.compile("(\\d{3})?(911\\d{4}|0{7})");

    public PhoneNumber {
        if (!DIGITS.matcher(digits).matches()) {
            throw new IllegalArgumentException("A phone number has 1 to 15 digits");
        }
    }

    /** Reads a number as a switch sends it or a person types it. */
    public static Optional<PhoneNumber> parse(@Nullable String text) {
        if (text == null || text.length() > 64) {
            return Optional.empty();
        }
        String bare = PUNCTUATION
                .matcher(EXTENSION.matcher(text.strip()).replaceFirst(""))
                .replaceAll("");
        if (bare.startsWith("011") && bare.length() > 10) {
            bare = "+" + bare.substring(3);
        }
        Matcher home = NORTH_AMERICAN.matcher(bare);
        String digits = home.matches() ? home.group(1) : bare;
        return DIGITS.matcher(digits).matches() ? Optional.of(new PhoneNumber(digits)) : Optional.empty();
    }

    public boolean isNorthAmerican() {
        return digits.length() == 10 && !isInternational();
    }

    public boolean isInternational() {
        return digits.startsWith("+");
    }

    /** Whether it has all the digits that a line's number would. */
    public boolean isWhole() {
        return isNorthAmerican() || isInternational();
    }

    /** A pANI: it leads to an ALI record, and belongs to another caller once this call ends. */
    public boolean isRoutingKey() {
        return ROUTING_KEY.matcher(digits).matches();
    }

    public boolean isHandsetWithoutService() {
        return NO_SERVICE.matcher(digits).matches();
    }

    public boolean isAniFailure() {
        return ANI_FAILURE.matcher(digits).matches();
    }

    /** The number as people read it out. */
    public String display() {
        return isNorthAmerican()
                ? digits.substring(0, 3) + "-" + digits.substring(3, 6) + "-" + digits.substring(6)
                : digits;
    }

    @Override
    public String toString() {
        return digits;
    }
}

package org.ringback.core.address;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbered roads, under the many names that each system of them has. */
final class Highways {
    private static final String DIRECTION = "[NSEW]|[NS][EW]";
    private static final String KIND = "(?:HWY|RTE|RD)";
    private static final String STATES = Vocabulary.STATE
            .standardForms()
            .filter(code -> !code.matches(DIRECTION + "|CO|CT|MT|KY|PR"))
            .collect(joining("|"));
    private static final String STATE_NAMES = Vocabulary.STATE
            .standardForms()
            .map(code -> Street.standard(List.of(Vocabulary.STATE.inFull(code).split("_", -1))))
            .collect(joining("|"));
    private static final String LEAD = "^((?:" + DIRECTION + ") )?";
    private static final List<Rewrite> SYSTEMS = List.of(
            new Rewrite("\\b(" + STATE_NAMES + "|" + STATES + "|CO|NYS) (?=STATE )", ""),
            new Rewrite("\\b(" + STATE_NAMES + "|NYS|KY|CT|MT)( HWY| RTE)?(?= \\d{1,4}\\b)", "SR"),
            // The county's name, as in WELD CO RD 5.
            new Rewrite(LEAD + "(?!OLD )[A-Z]{3,}( [A-Z]{3,})? (?=CO " + KIND + " \\d)", "$1"),
            new Rewrite("\\b(CO (TRUNK )?" + KIND + "|CO TRUNK|C R|CTH|CORD|CO(?= (?!RD)[A-Z]{1,2}$))\\b", "CR"),
            new Rewrite("\\b(TWP " + KIND + ")\\b", "TWPRD"),
            new Rewrite("\\b(STATE|TX)( HWY)? (?=LOOP |SPUR )", ""),
            new Rewrite(
                    "\\b((STATE|ST|" + STATES + ") " + KIND + "|S R|SH|STH)(?= \\d)|\\b(" + STATES
                            + "|CO|M)(?= \\d{1,3}\\b)(?<!\\b[FR] M)",
                    "SR"),
            new Rewrite("\\b(US|U S|UNITED STATES)( " + KIND + ")?(?= \\d)", "US"),
            new Rewrite("\\b(FARM( TO)? MARKET( RD)?|FARM RD|FM RD|FM HWY|F M)(?= \\d)", "FM"),
            new Rewrite("\\b(RNCH( TO)? MARKET( RD)?|RNCH RD|RM|RR)(?= \\d)", "RANCHRD"),
            // A private road in Texas, and a highway in Puerto Rico.
            new Rewrite("\\b((PRIVATE|PVT) RD|CARRETERA( PR)?)(?= \\d)", "PR"),
            new Rewrite("\\b(INTERSTATE( HWY)?|IH)(?= \\d)|\\bI(?=\\d)", "I "),
            new Rewrite("  ", " "));
    private static final Pattern HIGHWAY = Pattern.compile("(?:(" + DIRECTION
            + ") )?(OLD )?(CR|TWPRD|SR|US|FM|RANCHRD|I|HWY|RTE|LOOP|SPUR|PR|RFD|HCR)"
            + " (\\d+[A-Z]?|(?<=CR |HWY |RTE )[A-Z]{1,2})"
            + "(?: (?:HWY|FWY|RD))?(?: (" + DIRECTION + ")B?)?");
    private static final Pattern MAY_BE_HIGHWAY =
            Pattern.compile("\\d|\\b[A-Z]{1,2}( [NSEW]{1,2})?$(?<!\\b(ST|RD|DR|LN|CT|PL))");
    private static final Set<String> ANY_SYSTEM = Set.of("HWY", "RTE");
    /** Texas numbers its farm roads and its ranch roads in one series. */
    private static final Set<String> FARM_OR_RANCH = Set.of("FM", "RANCHRD");

    private Highways() {}

    /** @param text a street's words, each in its standard form */
    static Optional<Street> read(String text) {
        return Optional.of(text)
                .filter(MAY_BE_HIGHWAY.asPredicate())
                .map(it -> HIGHWAY.matcher(Rewrite.all(SYSTEMS, it)))
                .filter(Matcher::matches)
                .map(road ->
                        new Street(part(road, 1), "#" + part(road, 2) + road.group(4), road.group(3), part(road, 5)));
    }

    static boolean mayBeOneSystem(String one, String other) {
        return ANY_SYSTEM.contains(one)
                || ANY_SYSTEM.contains(other)
                || (FARM_OR_RANCH.contains(one) && FARM_OR_RANCH.contains(other));
    }

    private static String part(Matcher road, int group) {
        return requireNonNullElse(road.group(group), "");
    }
}

package org.ringback.core.address;

import java.util.List;
import java.util.regex.Pattern;

/** Puts the ways in which some regions write an address into the usual order: the number, then the street. */
final class RegionalForms {
    /** Where an address may start: not after a house number or a street's direction. */
    private static final String START = "(^\\s*|[,;:(@]\\s*|\\s-\\s+|\\bAT\\s+)";

    private static final String NUMBER_SIGN = "[\\s.]*(?:#|NO\\b|N[UÚ]M\\b)?[\\s.]*";
    private static final String BOX = "\\b(?:BOX|BX|BUZ[OÓ]N)" + NUMBER_SIGN + "(\\d{1,5}(?:-?[A-Z])?)\\b";
    private static final String RURAL_ROUTE = "\\b(?:R[ .]*R|R[ .]*F[ .]*D(?:[ .]+(?:ROUTE|RTE?))?|R[ .]+D"
            + "|RURAL\\s+(?:ROUTE|RTE?|(?:FREE )?DELIVERY)|RUTA RURAL)" + NUMBER_SIGN + "(\\d{1,3})\\b";
    private static final String CONTRACT_ROUTE =
            "\\b(?:H[ .]*C(?:[ .]*R)?|(?:HIGHWAY|HWY) CONTRACT(?: ROUTE| RTE?)?|STAR (?:ROUTE|RTE?))" + NUMBER_SIGN
                    + "(\\d{1,3})\\b";
    private static final String SPANISH = "(?:CALLE|CLL|AVENIDA|AVDA|AVE|CAMINO|PASEO|CALLEJ[OÓ]N|VEREDA)\\b";
    private static final String NO_NAME =
            "(?:AT|AND|NEAR|Y|ESQ|ESQUINA|KM|APT|UNIT|STE|SUITE|LOT|RM|BLDG|NO|N[UÚ]M|HWY|" + SPANISH + ")\\b";

    /** A number before this is that street's, as in PASEO APARTMENTS 104 ELK ST. */
    private static final String ENGLISH_STREET = " +(?:(?!" + NO_NAME + ")[\\p{L}\\d.']+ +){0,4}"
            + "(?:ST|STREET|AVE|AVENUE|RD|ROAD|DR|DRIVE|LN|LANE|CT|COURT|PL|PLACE|WAY|BLVD|HWY|HIGHWAY)\\b";

    private static final List<Form> FORMS = List.of(
            // A rural box is a house on its route. RFD and HCR name the two kinds of route from here on.
            new Form(
                    "\\b(?:BOX|BX|BUZ)",
                    rewrite(RURAL_ROUTE + "[\\s,]*" + BOX, ", $2 RFD $1,"),
                    rewrite(BOX + "[\\s,]*" + RURAL_ROUTE, ", $1 RFD $2,"),
                    rewrite(CONTRACT_ROUTE + "[\\s,]*" + BOX, ", $2 HCR $1,"),
                    rewrite(BOX + "[\\s,]*" + CONTRACT_ROUTE, ", $1 HCR $2,"),
                    rewrite(START + "(?:ROUTE|RTE?|RD)" + NUMBER_SIGN + "(\\d{1,3})[\\s,]*" + BOX, "$1$3 RFD $2,")),
            // Wisconsin's and Illinois's grid numbers, typed with gaps: W 182 S 7465, N 7310 and 12 N 345.
            new Form(
                    "\\b[NSEW][ .-]*\\d",
                    rewrite(START + "([NSEW])[ .-]*(\\d{1,3})[ -]*([NSEW])[ .-]*(\\d{3,5})(?= +\\w{2})", "$1$2$3$4$5"),
                    rewrite(
                            START + "([NSEW])[ .-]+(\\d{3,5})(?= +(?!(?:ST|STREET|AVE?|AVENUE|RD|ROAD|PL|PLACE|AND|AT"
                                    + "|[NSEW]|NORTH|SOUTH|EAST|WEST)\\b(?! +(?!AND\\b|AT\\b)\\w))\\w)",
                            "$1$2$3"),
                    rewrite(
                            START + "(\\d{1,2}) ?([NSW]) ?(\\d{3})(?= +(?!(?:NORTH|SOUTH|EAST|WEST|STREET|AVENUE)\\b)"
                                    + "[A-Z]{4,} +(?:RD|ROAD|LN|LANE|DR|DRIVE)\\b)",
                            "$1$2$3$4")),
            // Utah's and Indiana's 415W 50S.
            new Form("\\d[NSEW] ", rewrite(START + "(\\d+)([NSEW]) (?=\\d+ ?[NSEW]\\b)", "$1$2 $3 ")),
            // Queens's 61-08, where a form has lost the hyphen.
            new Form(
                    "\\d \\d\\d ",
                    rewrite(START + "(\\d{1,3}) (0\\d(?= \\w{3})|\\d\\d(?= \\d{1,3}\\w* \\w{2}))", "$1$2-$3")),
            // In Texas, RM where a street should be is no room.
            new Form(
                    "\\bR[ .]*[MR]",
                    rewrite(
                            START + "(\\d+ +(?:[NSEW][A-Z]{0,4}\\.? +(?<=\\b(?:[NSEW]\\.?|NORTH|SOUTH|EAST|WEST) ))?)"
                                    + "R[ .]*[MR][ .-]*(?:(?:RD|ROAD) )?(?=\\d)",
                            "$1$2RANCH ROAD "),
                    rewrite("(^|& ?)R[MR][ -]*(?=\\d+ ?&|(?<=& ?R[MR][ -]?)\\d)", "$1RANCH ROAD ")),
            // Vermont's 29 A for 29A. In 29 A ST the letter is the street.
            new Form(
                    "\\d [A-D] ",
                    rewrite(
                            START
                                    + "(\\d+) ([A-D]) (?=(?!(?:ST|STREET|AVE?|AVENUE|RD|ROAD|LN|LANE|DR|DRIVE|PL|PLACE|CT|COURT|WAY|AND|AT|[NS][EW])\\b)[A-Z]{2,} +\\w)",
                            "$1$2$3 ")),
            new Form("THR", rewrite("(?<=\\d) THR(?:U|OUGH) (?=\\d)", " TO ")),
            // Spanish puts the number last, and Puerto Rico's may start with its block's letter.
            new Form(
                    "\\bC/|\\b" + SPANISH,
                    rewrite("(^|[,\\d] )C/ ?(?=\\p{L}{3})", "$1CALLE "),
                    rewrite(
                            START + "(" + SPANISH + "\\.?(?: +\\d{1,3}|(?: +(?!" + NO_NAME + ")[\\p{L}.']+){1,5}?))"
                                    + "(?=[ ,#]),?" + NUMBER_SIGN + "((?:[A-Z]-?)?\\d{1,4}[A-Z]?)\\b"
                                    + "(?!" + ENGLISH_STREET + "|-)",
                            "$1$3 $2,"),
                    rewrite("\\b([A-Z]{1,2})-(?=\\d{1,3} +" + SPANISH + ")", "$1")));

    private RegionalForms() {}

    /** @param sign found in every line that has the form, so that most lines cost one search */
    private record Form(Pattern sign, List<Rewrite> rewrites) {
        Form(String sign, Rewrite... rewrites) {
            this(anyCase(sign), List.of(rewrites));
        }
    }

    static String usual(String line) {
        String text = line;
        for (Form form : FORMS) {
            if (form.sign.matcher(text).find()) {
                text = Rewrite.all(form.rewrites, text);
            }
        }
        return text;
    }

    private static Rewrite rewrite(String regex, String replacement) {
        return new Rewrite(anyCase(regex), replacement);
    }

    static Pattern anyCase(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
}

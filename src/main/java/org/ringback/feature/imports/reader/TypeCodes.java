package org.ringback.feature.imports.reader;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ringback.feature.imports.reader.Mapping.Code;

/** Suggests what a CAD's type counts as, from its words. */
public final class TypeCodes {
    /** Words by which a column of types is known. */
    static final String POLICE_WORDS =
            "THEFT|ALARM|DISTURB|TRAFFIC|ASSAULT|ASLT|BATTERY|DOMESTIC|SUSPICIOUS|BURGLARY|ROBBERY|LARCENY|WELFARE|NOISE|TRESPASS"
                    + "|ACCIDENT|VANDAL|VIOLATION|VEHICLE|FRAUD|PARKING|DISPUTE|\\b(DOM|VOP|DV)\\b";

    private static final String ORDER =
            "PROTECT|\\bPROT\\b|RESTRAIN|\\bRESTR?\\b|NO ?CONTACT|STAY ?AWAY|INJUNCTION|\\b(OFP|DANCO|TRO|PFA|EPO|TPO|PPO|NCO|DVPO|DVO|HRO|OOP|RO)\\b|\\b(DV|DOM\\w*)\\b.*ORDER";
    private static final String VIOLATED = "VIOLAT|\\bVIOL?\\b|BREACH|CONTEMPT|ENFORCE";
    /** The first that fits counts. */
    private static final List<Clue> CLUES = List.of(
            new Clue(
                    Code.OTHER,
                    "\\b(NON|NOT|NO) ?(DV|DOM|DOMESTIC|FAMILY)\\b|DOMESTIC (ANIMAL|WATER|TERROR|FOWL)|ANIMAL\\W+DOMESTIC|\\bVOP\\b.*(PROBATION|PAROLE)"),
            new Clue(
                    Code.UNDECIDED,
                    "\\b(SERVE|SERVICE|SERVING)\\b.*(ORDER|" + ORDER + ")|(ORDER|" + ORDER
                            + ").*\\b(SERVE|SERVICE)\\b"),
            new Clue(Code.VOP, "\\b(VOP|VOOP|DVRO)\\b|\\b273 ?\\.6|^(?=.*(" + VIOLATED + "))(?=.*(" + ORDER + "))"),
            new Clue(
                    Code.DOM,
                    "DOMEST|\\b(DOM|DOMV|DOMVIO\\w*|DV|D V|IPV)\\b|(FAMILY|FAM|DATING) VIOL|INTIMATE|SPOUS|COHAB|\\b273 ?\\.5|\\b243 ?E\\b"),
            new Clue(
                    Code.UNDECIDED,
                    "\\bFAM(ILY)?\\b|STALK|HARASS|STRANG[LU]|CUSTODY DISP|CHILD (ABUSE|CUSTODY)|STAND ?BY|KEEP THE PEACE|COURT ORDER|\\bORDER VIOL|\\bFV\\b|^DOM(?!I)|"
                            + ORDER),
            new Clue(
                    Code.HAZARD,
                    "\\bSHOTS?\\b|SHOOTING|STABBING|\\b(WEAPONS?|GUN|FIREARMS?|KNIFE|ARMED|ADW)\\b|HOMICIDE|BARRICADE|HOSTAGE"
                            + "|(ASSAULT|ASLT|BATTERY|THREAT).*\\b(OFFICER|DEPUTY|POLICE|LEO)\\b"));

    private record Clue(Code code, Pattern words) {
        Clue(Code code, String words) {
            this(code, Pattern.compile(words));
        }
    }

    private TypeCodes() {}

    public static Code suggest(String type) {
        // 415DV and DOM_VIOL have words in them too.
        String words = type.toUpperCase(Locale.ROOT).replaceAll("(?<=\\d)(?=[A-Z])|(?<=[A-Z])(?=\\d)|[^A-Z\\d.]+", " ");
        return CLUES.stream()
                .filter(clue -> clue.words.matcher(words).find())
                .map(Clue::code)
                .findFirst()
                .orElse(Code.OTHER);
    }
}

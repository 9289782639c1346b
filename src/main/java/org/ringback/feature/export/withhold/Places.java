package org.ringback.feature.export.withhold;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.core.address.AddressWords;
import org.ringback.core.model.map.Agency;

/** Finds places in a text: those of the case, and anything else that reads as an address or a position. */
final class Places {

    private static final Pattern COORDINATE = Pattern.compile("-?(?<![\\d.:])\\d{1,3}\\.\\d{3,}");

    /** In Ringback's sentences, a place follows each of these. */
    private static final Pattern LEAD = Pattern.compile("(?:Location|Place|Nearest crossing|"
            + Stream.of(Agency.Role.values()).map(Agency.Role::words).collect(joining("|"))
            + "): |The tower is at |the caller is at |a default location, |The position, |The phone is near |"
            + "The nearest is |match on the county's map is |Confirmed as a scene of [^,]{1,40}, at ");

    private static final Pattern CROSSING = Pattern.compile("\\.? ?[/&] ?");
    private static final Pattern UNIT_SIGN = Pattern.compile("\\.?,? ?# ?");
    private static final Set<String> BLOCK = Set.of("BLOCK", "BLK");
    private static final int LONGEST_STREET_NAME = 4;

    private Places() {}

    /** Marks the characters of each position, and of each place that Ringback's own sentence gives. */
    static void markStated(String text, BitSet marks) {
        COORDINATE.matcher(text).results().forEach(found -> marks.set(found.start(), found.end()));
        Matcher lead = LEAD.matcher(text);
        for (int from = 0; lead.find(from); ) {
            from = OwnWording.endOfValue(text, lead.end());
            marks.set(lead.end(), from);
        }
    }

    /** The places, among the tokens, of those that belong to an address. */
    static BitSet among(String text, List<Token> tokens, Terms known) {
        BitSet names = known.foundIn(tokens);
        BitSet found = (BitSet) names.clone();
        names.stream().forEach(at -> found.set(startOfAddress(tokens, at), endOfAddress(tokens, at)));
        for (int at = 0; at + 1 < tokens.size(); at++) {
            Token next = tokens.get(at + 1);
            if (AddressWords.isUnit(tokens.get(at).key()) && (next.isNumber() || isLetter(next))) {
                found.set(at, at + 2);
            } else if (tokens.get(at).isNumber()) {
                found.set(at, endOfStreetAfter(tokens, at));
                if (BLOCK.contains(next.key())) {
                    found.set(at, at + 2);
                }
            }
        }
        found.or(joinedTo(found, text, tokens));
        return found;
    }

    /** The unit in "Elk #4", and the other street in "Elk/3rd" or "Fir & Elk". */
    private static BitSet joinedTo(BitSet found, String text, List<Token> tokens) {
        BitSet joined = new BitSet();
        for (int at = 0; at + 1 < tokens.size(); at++) {
            if (found.get(at) != found.get(at + 1)) {
                String between =
                        text.substring(tokens.get(at).end(), tokens.get(at + 1).start());
                if (CROSSING.matcher(between).matches()
                        || (found.get(at) && UNIT_SIGN.matcher(between).matches())) {
                    joined.set(at, at + 2);
                }
            }
        }
        return joined;
    }

    private static boolean isLetter(Token token) {
        return token.key().length() == 1 && !token.key().equals("I");
    }

    /** With the direction and the house number that stand before a street's name. */
    private static int startOfAddress(List<Token> tokens, int name) {
        int start = name > 0 && AddressWords.isDirection(tokens.get(name - 1).key()) ? name - 1 : name;
        return start > 0 && tokens.get(start - 1).isNumber() ? start - 1 : start;
    }

    private static int endOfAddress(List<Token> tokens, int name) {
        int end = name + 1;
        while (end < Math.min(tokens.size(), name + 3)
                && AddressWords.hasOtherSpellings(tokens.get(end).key())) {
            end++;
        }
        return end;
    }

    /** The number's own place, if no street follows it. */
    private static int endOfStreetAfter(List<Token> tokens, int number) {
        for (int at = number + 1; at < Math.min(tokens.size(), number + 2 + LONGEST_STREET_NAME); at++) {
            Token word = tokens.get(at);
            if (word.start() - tokens.get(at - 1).end() > 1 || AddressWords.isProse(word.key())) {
                break;
            }
            if (at > number + 1 && AddressWords.isStreetType(word.key())) {
                return at + 1;
            }
        }
        return number;
    }
}

package org.ringback.core.history;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the house number and the units in an address as a person types it. */
final class AddressParser {
    private static final Pattern HOUSE =
            Pattern.compile("([NSEW]\\d+ ?[NSEW]\\d+|[NSEW]\\d+|\\d+(?:-\\d+)?(?:-?[A-Z])?(?:[ -]\\d/\\d)?) (.+)");
    private static final Pattern LETTERED = Pattern.compile("(\\d+)([A-Z])");
    private static final Pattern UNIT_NUMBER =
            Pattern.compile("[A-Z]?-?\\d[\\dA-Z-]*|[A-Z]{1,2}|ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN");
    /** ALPINE MOTEL before 14 ELK ST, but not HIGHWAY before 50 or APT before 4. */
    private static final String NAMED_PLACE =
            "^[A-Z ]+ (?:MOTEL|HOTEL|INN|LODGE|APARTMENTS|APTS|SHELTER|SCHOOL|HOSPITAL|PARK|HOUSE|HOME)[ -]+(?=\\d)";

    private static final int LONGEST = 400;

    private final Set<String> units = new TreeSet<>();
    private final List<String> remarks = new ArrayList<>();
    private String house = "";
    private List<String> street = List.of();

    private AddressParser() {}

    static Optional<Address> parse(String text) {
        AddressParser parser = new AddressParser();
        for (String part : plain(text).split(",", -1)) {
            parser.read(part.strip());
        }
        return parser.street.isEmpty()
                ? Optional.empty()
                : Optional.of(new Address(
                        parser.house, parser.street, Set.copyOf(parser.units), List.copyOf(parser.remarks)));
    }

    /** Capitals, with no accents and only the punctuation that carries meaning. */
    private static String plain(String text) {
        String spaced = text.substring(0, Math.min(text.length(), LONGEST)).replaceAll("([¼½¾])", " $1");
        return Normalizer.normalize(spaced, Normalizer.Form.NFKD)
                .toUpperCase(Locale.ROOT)
                .replace('⁄', '/')
                .replaceAll("\\p{Pd}", "-")
                .replaceAll("[\\p{M}'’`]", "")
                .replaceAll("\\b([A-Z])\\.([A-Z])\\b", "$1$2")
                .replaceAll("\\((?![^)]*\\d)[^)]*\\)", " ")
                .replaceAll("[;()\\n]", ",")
                .replaceFirst("^\\s*#\\s*(\\w+)-(?=\\d)", "#$1,")
                .replaceFirst(NAMED_PLACE, "")
                .replace("#", " # ")
                .replaceAll("[^A-Z0-9,#/-]+", " ")
                .replaceAll(", ?(JR|SR)\\b", " $1");
    }

    private void read(String part) {
        List<String> words = new ArrayList<>(List.of(part.split(" ", -1)));
        takeUnits(words);
        Matcher numbered = HOUSE.matcher(String.join(" ", words));
        if (street.isEmpty() && numbered.matches()) {
            readHouse(numbered.group(1));
            words = new ArrayList<>(List.of(numbered.group(2).split(" ", -1)));
            int end = 1;
            while (end < words.size() && unitLength(words, end) == 0) {
                end++;
            }
            street = spelled(words.subList(0, end));
            words.subList(0, end).clear();
            takeUnits(words);
        }
        String remark = String.join(" ", spelled(words));
        if (UNIT_NUMBER.matcher(remark).matches() && remark.length() < 5 && !Vocabulary.STATE.has(remark)) {
            units.add(remark);
        } else if (!remark.isEmpty() && !street.isEmpty()) {
            remarks.add(remark);
        }
    }

    /** 54A is taken for unit A of number 54, so that history at 54 is not missed. */
    private void readHouse(String number) {
        house = number.replaceAll("[ -](?=[A-Z])", "")
                .replaceFirst("-(?=\\d/)", " ")
                .replaceFirst("^0+(?=\\d)", "");
        Matcher lettered = LETTERED.matcher(house);
        if (lettered.matches()) {
            house = lettered.group(1);
            units.add(lettered.group(2));
        }
    }

    private void takeUnits(List<String> words) {
        for (int length = unitLength(words, 0); length > 0; length = unitLength(words, 0)) {
            List<String> unit = words.subList(0, length);
            units.add(unit.stream()
                    .filter(word -> !Vocabulary.UNIT.has(word))
                    .map(word -> Vocabulary.PART.standard(Vocabulary.PLACE.standard(ordinal(word))))
                    .map(word -> word.replace("-", ""))
                    .sorted()
                    .collect(joining(" ")));
            unit.clear();
        }
    }

    /** How many words from this one on name a unit. */
    private static int unitLength(List<String> words, int at) {
        String word = at < words.size() ? words.get(at) : "";
        String next = at + 1 < words.size() ? words.get(at + 1) : "";
        boolean numbered = UNIT_NUMBER.matcher(next).matches() && !Vocabulary.TYPE.has(next);
        if (Vocabulary.UNIT.has(word)) {
            int rest =
                    Vocabulary.UNIT.has(next) || next.equals("NO") ? unitLength(withUnitAt(words, at + 1), at + 1) : 0;
            return rest > 0 ? rest + 1 : numbered || Vocabulary.PLACE.has(next) ? 2 : 0;
        }
        if (Vocabulary.PART.has(word)) {
            // FL before a ZIP code is Florida.
            return numbered && next.length() < 5 ? 2 : 0;
        }
        if (Vocabulary.PART.has(next) && !ordinal(word).equals(word)) {
            return 2;
        }
        boolean afterStreet = at == 0 || Vocabulary.TYPE.has(words.get(at - 1));
        return Vocabulary.PLACE.has(word)
                        && afterStreet
                        && words.stream().skip(at + 1L).noneMatch(Vocabulary.TYPE::has)
                ? 1
                : 0;
    }

    private static List<String> withUnitAt(List<String> words, int at) {
        List<String> copy = new ArrayList<>(words);
        copy.set(at, "#");
        return copy;
    }

    /** Splits at hyphens, and turns ordinals into plain numbers. */
    private static List<String> spelled(List<String> words) {
        List<String> result = new ArrayList<>();
        for (String word : String.join(" ", words).split("[ #-]+", -1)) {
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

    private static String ordinal(String word) {
        return Vocabulary.NUMBER.standard(word).replaceFirst("^0*(\\d+)(ST|ND|RD|TH)$", "$1");
    }
}

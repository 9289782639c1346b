package org.ringback.core.address;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the street, the units and the remarks in an address as a person types it. */
final class AddressParser {
    private static final Pattern UNIT_NUMBER = Pattern.compile(
            "[A-Z]?-?\\d[\\dA-Z-]*|[A-Z]{1,2}|[A-Z]-[A-Z]|ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN");
    private static final Rewrite LEADING_ZEROS = new Rewrite("^0+(?=\\d)|-", "");

    /** In words. A comparison tries each word of one street against each of the other as its end. */
    private static final int LONGEST_STREET = 12;

    private final Set<String> units = new TreeSet<>();
    private final List<String> remarks = new ArrayList<>();
    private final Function<String, Optional<StreetLine>> reader;
    private @Nullable Spot spot;
    private List<String> street = List.of();

    private AddressParser(Function<String, Optional<StreetLine>> reader) {
        this.reader = reader;
    }

    /** A house, wherever it stands in the line, says more than a corner. */
    static Optional<Address> parse(String text) {
        String[] parts = Tokens.plain(text).split(",", -1);
        return new AddressParser(StreetLine::numbered)
                .read(parts)
                .or(() -> new AddressParser(StreetLine::corner).read(parts));
    }

    private Optional<Address> read(String[] parts) {
        for (String part : parts) {
            read(part.strip());
        }
        return spot == null || street.isEmpty()
                ? Optional.empty()
                : Optional.of(new Address(spot, street, Set.copyOf(units), List.copyOf(remarks)));
    }

    private void read(String part) {
        List<String> words = new ArrayList<>(List.of(part.split(" ", -1)));
        takeUnits(words);
        StreetLine line =
                street.isEmpty() ? reader.apply(String.join(" ", words)).orElse(null) : null;
        if (line != null && !startsWithProse(line.spot())) {
            spot = line.spot();
            if (!line.letter().isEmpty()) {
                units.add(line.letter());
            }
            words = new ArrayList<>(List.of(line.rest().split(" ", -1)));
            int end = 1;
            while (end < words.size() && unitLength(words, end) == 0) {
                end++;
            }
            street = Tokens.spelled(words.subList(0, end));
            words.subList(0, end).clear();
            takeUnits(words);
            if (street.size() > LONGEST_STREET) {
                words.addAll(0, street.subList(LONGEST_STREET, street.size()));
                street = street.subList(0, LONGEST_STREET);
            }
        }
        String remark = String.join(" ", Tokens.spelled(words));
        if (remark.length() < 5 && UNIT_NUMBER.matcher(remark).matches() && !Vocabulary.STATE.has(remark)) {
            units.add(remark);
        } else if (!remark.isEmpty() && !street.isEmpty()) {
            remarks.add(remark);
        }
    }

    private static boolean startsWithProse(Spot spot) {
        return spot instanceof Spot.Corner corner && corner.street().size() > LONGEST_STREET;
    }

    private void takeUnits(List<String> words) {
        for (int length = unitLength(words, 0); length > 0; length = unitLength(words, 0)) {
            List<String> unit = words.subList(0, length);
            units.add(unit.stream()
                    .filter(word -> !Vocabulary.UNIT.has(word) && !word.equals("NO"))
                    .map(word -> Vocabulary.COUNT.standard(Tokens.ordinal(word)))
                    .map(word -> Vocabulary.PART.standard(Vocabulary.PLACE.standard(word)))
                    .map(LEADING_ZEROS::of)
                    .sorted()
                    .collect(joining(" ")));
            unit.clear();
        }
    }

    /** How many words from this one on name a unit. */
    private static int unitLength(List<String> words, int at) {
        String word = at < words.size() ? words.get(at) : "";
        String next = at + 1 < words.size() ? words.get(at + 1) : "";
        if (Vocabulary.UNIT.has(word)) {
            int rest =
                    Vocabulary.UNIT.has(next) || next.equals("NO") ? unitLength(withUnitAt(words, at + 1), at + 1) : 0;
            return rest > 0 ? rest + 1 : isUnitNumber(next) || Vocabulary.PLACE.has(next) ? 2 : 0;
        }
        if (Vocabulary.PART.has(word)) {
            // FL before a ZIP code is Florida.
            return isUnitNumber(next) && next.length() < 5 ? 2 : 0;
        }
        if (Vocabulary.PART.has(next) && !Tokens.ordinal(word).equals(word)) {
            return 2;
        }
        boolean afterStreet = at == 0
                || Vocabulary.TYPE.has(words.get(at - 1))
                || (at > 1 && Vocabulary.DIRECTION.has(words.get(at - 1)));
        boolean streetGoesOn = at == 0 ? words.stream().anyMatch(Vocabulary.TYPE::has) : Vocabulary.TYPE.has(next);
        return Vocabulary.PLACE.has(word) && afterStreet && !streetGoesOn ? 1 : 0;
    }

    static boolean isUnitNumber(String word) {
        return UNIT_NUMBER.matcher(word).matches() && !Vocabulary.ENDING.has(word);
    }

    private static List<String> withUnitAt(List<String> words, int at) {
        List<String> copy = new ArrayList<>(words);
        copy.set(at, "#");
        return copy;
    }
}

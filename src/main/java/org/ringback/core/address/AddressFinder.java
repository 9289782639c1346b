package org.ringback.core.address;

import static org.ringback.core.address.Sentence.first;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where addresses stand among other words, and gives each to the parser with only its units and its town. */
final class AddressFinder {
    private static final int MOST = 8;
    private static final int LONGEST_STREET = 6;
    private static final Pattern NUMBER = Pattern.compile(
            "(?!\\d{3}-\\d{4}$)(\\d{1,7}(-\\d+)?(-?[A-Z])?|\\d{1,5}XX|[NSEW]?\\d+[NSEW]\\d+|[NSEW]\\d{3,})");
    private static final Pattern AFTER_NUMBER = Pattern.compile("\\d/\\d|BLOCK|BLK|BLCK");
    private static final Pattern ROAD_SYSTEM =
            Pattern.compile("(CO|COUNTY|STATE|FARM|MARKET|RANCH|TWP|TOWNSHIP) (RD|ROAD)");
    private static final Set<String> BEFORE_A_PLACE =
            Set.of(",", "@", "/", "&", "AT", "TO", "FROM", "OR", "AND", "NEAR", "OF", "BEHIND", "ON", "IN");
    private static final Set<String> WITHIN_A_NAME = Set.of("AND", "&", "OF", "THE");
    private static final Set<String> BETWEEN_STREETS = Set.of("AND", "AT", "X");

    private final Sentence line;
    private final List<Span> spans = new ArrayList<>();

    /**
     * @param name where its street's name starts; for an intersection, the second street's
     * @param end just past the street's type, or else past all that may be its name
     */
    private record Span(int start, int name, int end, boolean corner) {}

    private AddressFinder(String text) {
        line = new Sentence(text);
    }

    static List<Address> within(String text) {
        return new AddressFinder(text).readings(AddressParser.parse(text));
    }

    /** The whole line's reading is kept beside the others, since a street may have any word in its name. */
    private List<Address> readings(Optional<Address> parsed) {
        findHouses();
        findCorners();
        spans.sort(Comparator.comparing(Span::start));
        Optional<Address> whole = parsed.filter(this::isPlace);
        List<Address> found = spans.stream()
                .limit(MOST)
                .flatMap(span -> read(span).stream())
                .map(part -> whole.filter(it -> it.spot().equals(part.spot()))
                        .map(it -> withUnits(part, it.units()))
                        .orElse(part))
                .toList();
        return Stream.concat(whole.filter(it -> !isCutShortIn(found, it)).stream(), found.stream())
                .distinct()
                .toList();
    }

    /** In "14 ELK ST AVON BLUE HOUSE" the whole line's reading would lose the town among the words after it. */
    private static boolean isCutShortIn(List<Address> found, Address whole) {
        List<String> street = whole.street();
        return whole.remarks().isEmpty()
                && found.stream()
                        .filter(part -> part.spot().equals(whole.spot()))
                        .map(Address::street)
                        .anyMatch(part -> part.size() < street.size()
                                && street.subList(0, part.size()).equals(part)
                                && part.stream().skip(1).anyMatch(Sentence::isEnding));
    }

    private static Address withUnits(Address address, Set<String> more) {
        Set<String> units = new HashSet<>(address.units());
        units.addAll(more);
        return new Address(address.spot(), address.street(), Set.copyOf(units), address.remarks());
    }

    /** The parser takes TWO DOORS DOWN for a house, and MOM AND DADS PLACE for an intersection. */
    private boolean isPlace(Address whole) {
        List<String> street = whole.street();
        if (whole.spot() instanceof Spot.Corner corner) {
            return isStreet(corner.street()) && isStreet(street);
        }
        boolean goesOnAsProse = street.size() > 1
                && Sentence.isProse(street.get(1))
                && !street.get(1).equals("THE");
        return isName(street.get(0)) || (street.stream().anyMatch(Vocabulary.TYPE::has) && !goesOnAsProse);
    }

    private boolean isStreet(List<String> words) {
        int type = first(1, words.size(), at -> Vocabulary.TYPE.has(words.get(at)));
        List<String> name = words.subList(0, type);
        // FRIEND ST is a street, though FRIENDS PLACE and THE ROAD are not.
        boolean plainly = type < words.size()
                && Vocabulary.ENDING.has(Vocabulary.TYPE.standard(words.get(type)))
                && !words.get(type).equals("PLACE")
                && !name.contains("THE");
        boolean somebodys = line.isPossessive(name.get(type - 1))
                && (type == words.size() || words.get(type).equals("PLACE"));
        return plainly || (!somebodys && name.stream().allMatch(AddressFinder::isName));
    }

    private static boolean isName(String word) {
        return word.length() == 1 || !(Sentence.isProse(word) || Sentence.isThing(word));
    }

    private void findHouses() {
        int at = 0;
        while (at < line.size()) {
            Optional<Span> house = mayBeHouseNumber(at) ? house(at) : Optional.empty();
            house.ifPresent(spans::add);
            if (mayBeHouseNumber(at)) {
                oddlyNamed(at)
                        .filter(span -> house.filter(it -> it.end >= span.end).isEmpty())
                        .ifPresent(spans::add);
            }
            at = house.isPresent() ? house.get().end : at + 1;
        }
    }

    private boolean mayBeHouseNumber(int at) {
        if (!isNumber(at)) {
            return false;
        }
        boolean labelled = line.is(Vocabulary.LABEL, at - 1)
                || line.is(Vocabulary.UNIT, at - 1)
                || line.is(Vocabulary.PART, at - 1)
                || ROAD_SYSTEM
                        .matcher(line.word(at - 2) + " " + line.word(at - 1))
                        .matches();
        boolean endsRange = isNumber(at - 2) && Set.of("-", "TO").contains(line.word(at - 1));
        // 5 AVE and 400 S are streets.
        boolean namesStreet = (line.isEnding(at + 1) || line.is(Vocabulary.DIRECTION, at + 1))
                && (line.isBreak(at + 2) || line.is(Vocabulary.DIRECTION, at - 1));
        // In APARTMENT 500 VETCH ST, the number can only be the house's.
        boolean streetFollows = line.is(Vocabulary.UNIT, at - 1)
                && line.word(at - 1).length() > 4
                && !isNumber(at + 1)
                && line.isEnding(at + 2);
        return (!labelled || streetFollows) && !endsRange && !namesStreet;
    }

    private boolean isNumber(int at) {
        return NUMBER.matcher(line.word(at)).matches();
    }

    private Optional<Span> house(int start) {
        int name = start + 1;
        if (AFTER_NUMBER.matcher(line.word(name)).matches()) {
            name += line.word(name + 1).equals("OF") ? 2 : 1;
        }
        int end = streetEnd(name);
        boolean typed = end > name + 1 && line.isEnding(end - 1);
        // With no street type to go by, "has 2 knives" and a bare unit's number must not be taken for houses.
        boolean led = BEFORE_A_PLACE.contains(line.word(start - 1)) || line.is(Vocabulary.DWELLING, start - 1);
        boolean likely = spans.isEmpty()
                ? led || (line.word(start).length() > 2 && !line.word(start).equals("911"))
                : led && (!line.word(start - 1).equals(",") || line.word(start).length() > 2);
        return end > name && (typed || likely) ? Optional.of(new Span(start, name, end, false)) : Optional.empty();
    }

    /** A house on MOTHER LODE DR or LEWIS AND CLARK DR, where only the type shows that the name goes on. */
    private Optional<Span> oddlyNamed(int start) {
        int name = start + 1;
        int stop = first(
                name + 1,
                name + 4,
                at -> line.isEnding(at)
                        || isNumber(at)
                        || (line.isBreak(at) && !WITHIN_A_NAME.contains(line.word(at))));
        boolean named = !line.isBreak(name) || line.word(name).length() > 3;
        return named
                        && line.isEnding(stop)
                        && !line.word(stop).equals("PLACE")
                        && !line.word(stop - 1).equals("THE")
                ? Optional.of(new Span(start, name, stop + 1, false))
                : Optional.empty();
    }

    /** Where a street that starts here ends, which is here if none does. */
    private int streetEnd(int name) {
        if (line.isBreak(name)) {
            boolean named = Sentence.isProse(line.word(name))
                    && line.word(name).length() > 3
                    && line.isEnding(name + 1)
                    && !line.word(name + 1).equals("PLACE");
            return named ? name + 2 : name;
        }
        int limit = first(
                name,
                Math.min(line.size(), name + LONGEST_STREET),
                at -> line.isBreak(at) || (at > name && line.isUnit(at)) || startsAnother(name, at));
        int ending = first(name + 1, limit, line::isEnding);
        if (ending < limit) {
            return ending + 1;
        }
        int lastType = IntStream.range(name + 1, limit)
                .filter(at -> line.is(Vocabulary.TYPE, at))
                .findFirst()
                .orElse(name);
        int thing = first(line.isThing(name) ? lastType : name, limit, line::isThing);
        return thing < limit ? Math.max(withoutLooks(name, thing), Math.min(thing, name + 1)) : limit;
    }

    private boolean startsAnother(int name, int at) {
        return mayBeHouseNumber(at)
                && !line.isBreak(at + 1)
                && !line.isEnding(at + 1)
                && !(at == name + 1 && line.is(Vocabulary.DIRECTION, name));
    }

    /** Leaves out the BIG BLUE that stands before HOUSE. */
    private int withoutLooks(int from, int thing) {
        int end = thing;
        while (end > from && line.is(Vocabulary.LOOK, end - 1)) {
            end--;
        }
        return end;
    }

    private void findCorners() {
        for (int joint = 1; joint < line.size() - 1; joint++) {
            if (line.isSign(joint) || BETWEEN_STREETS.contains(line.word(joint))) {
                corner(joint).ifPresent(spans::add);
            }
        }
    }

    private Optional<Span> corner(int joint) {
        int start = streetStart(joint);
        int end = streetEnd(joint + 1);
        if (start == joint
                || end == joint + 1
                || spans.stream().anyMatch(span -> span.start < end && start < span.end)) {
            return Optional.empty();
        }
        boolean marked = line.isSign(joint)
                || Set.of("CORNER", "INTERSECTION").contains(line.word(start - 2))
                || IntStream.range(start, end)
                        .anyMatch(at -> (at != start && at != joint + 1 && line.is(Vocabulary.TYPE, at))
                                || line.is(Vocabulary.LABEL, at)
                                || !Tokens.ordinal(line.word(at)).equals(line.word(at)));
        return marked && isStreet(words(start, joint)) && isStreet(words(joint + 1, end))
                ? Optional.of(new Span(start, joint + 1, end, true))
                : Optional.empty();
    }

    /** Where the street that ends just before here starts. */
    private int streetStart(int end) {
        int start = end;
        while (end - start < LONGEST_STREET && !line.isBreak(start - 1)) {
            boolean hasName = end - start > (line.is(Vocabulary.TYPE, end - 1) ? 1 : 0);
            boolean aside = line.isThing(start - 1) || (line.isLowerCase(start - 1) && !line.isLowerCase(start));
            if (hasName && aside && !line.is(Vocabulary.DIRECTION, start - 1)) {
                break;
            }
            start--;
        }
        return start;
    }

    private List<String> words(int from, int to) {
        return IntStream.range(from, to).mapToObj(line::word).toList();
    }

    private Optional<Address> read(Span span) {
        int limit = spans.stream()
                .mapToInt(Span::start)
                .filter(start -> start >= span.end)
                .min()
                .orElse(line.size());
        int runOn = townEnd(span, span.end, limit);
        List<String> parts = new ArrayList<>(List.of(
                span.corner
                        ? line.text(span.start, span.name - 1) + " & " + line.text(span.name, runOn)
                        : line.text(span.start, runOn)));
        int at = runOn;
        while (at < limit) {
            boolean opens = line.word(at - 1).equals(",") || line.word(at - 1).equals("IN");
            int end = Math.max(opens ? townEnd(span, at, limit) : at, at + unitLength(at));
            if (end > at) {
                parts.add(line.text(at, end));
            }
            at = Math.max(end, at + 1);
        }
        return AddressParser.parse(String.join(", ", parts));
    }

    private int unitLength(int at) {
        return line.isUnit(at) ? 2 : line.is(Vocabulary.PLACE, at) ? 1 : 0;
    }

    /**
     * Where the words that may be a town end. Other words that are taken for one would hide history, so in doubt there
     * is none: an address with no town matches in any.
     */
    private int townEnd(Span span, int from, int limit) {
        int start = first(from, limit, at -> !isPartOfStreet(span, at));
        int stop = first(start, limit, at -> line.isBreak(at) || line.isThing(at));
        int end = line.isThing(stop) ? withoutLooks(start, stop) : stop;
        boolean describes = end == stop
                && ((line.isThing(stop) && !line.is(Vocabulary.PLACE, stop)) || line.is(Vocabulary.VERB, stop));
        // Whoever gives the street a capital gives the town one.
        int lower = line.isLowerCase(span.name)
                        || (line.word(from - 1).equals(",")
                                && end - start == 1
                                && line.word(end).equals(","))
                ? end
                : first(start, end, at -> line.isLowerCase(at) && !line.isUnit(at) && !line.isUnit(at - 1));
        return lower < end ? lower : describes ? start : end;
    }

    /** The NW of ELK ST NW, and the 5 of COUNTY ROAD 5. */
    private boolean isPartOfStreet(Span span, int at) {
        return at == span.end && (line.is(Vocabulary.DIRECTION, at) || isNumber(at) || line.isEnding(at));
    }
}

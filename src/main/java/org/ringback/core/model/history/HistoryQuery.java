package org.ringback.core.model.history;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.PhoneNumber;

/**
 * The numbers, addresses and positions that a call or a record is known by: the network's, and any that a person gave.
 */
public record HistoryQuery(List<PhoneNumber> numbers, List<String> addresses, List<Point> positions) {
    public static final HistoryQuery NOTHING = new HistoryQuery(List.of(), List.of(), List.of());

    private static final int MOST_TYPED = 50;
    /** Two hours of timed rebids. */
    private static final int MOST_POSITIONS = 250;

    private static final int FIRST_KEPT = 10;

    public static HistoryQuery of(Caller caller) {
        Optional<String> address = caller.ownAddress();
        return NOTHING.and(caller.ownNumber().orElse(null), address.orElse(null))
                .and(
                        null,
                        address.flatMap(any -> caller.record().civic().postalLine())
                                .orElse(null))
                .at(caller.ownPosition().map(Point::of).map(List::of).orElse(List.of()));
    }

    /** Keys only add up (R2). Past a bound, the first ones and the latest are kept. */
    public HistoryQuery bounded() {
        return new HistoryQuery(
                ends(numbers, MOST_TYPED), ends(addresses, MOST_TYPED), ends(positions, MOST_POSITIONS));
    }

    public HistoryQuery without(HistoryQuery known) {
        return new HistoryQuery(
                less(numbers, known.numbers), less(addresses, known.addresses), less(positions, known.positions));
    }

    public HistoryQuery withNumbers(List<PhoneNumber> next) {
        return new HistoryQuery(next, addresses, positions);
    }

    public HistoryQuery withPositions(List<Point> next) {
        return new HistoryQuery(numbers, addresses, next);
    }

    /** R5: no fix can be compared with a record that is known by these. */
    public boolean lacksPosition() {
        return positions.isEmpty() && !addresses.isEmpty();
    }

    /** An address that names no house, block or intersection can match nothing, so it is left out. */
    public HistoryQuery and(@Nullable PhoneNumber number, @Nullable String address) {
        List<String> usable = address == null
                        || addresses.contains(address)
                        || Address.within(address).isEmpty()
                ? List.of()
                : List.of(address);
        return and(new HistoryQuery(number == null ? List.of() : List.of(number), usable, List.of()));
    }

    public HistoryQuery and(HistoryQuery more) {
        return new HistoryQuery(
                both(numbers, more.numbers), both(addresses, more.addresses), both(positions, more.positions));
    }

    public HistoryQuery at(List<Point> points) {
        return and(new HistoryQuery(List.of(), List.of(), points));
    }

    public List<Address> places() {
        return addresses.stream().flatMap(line -> Address.within(line).stream()).toList();
    }

    /** H3: whether the number's past addresses are all that there is to go by. */
    public boolean needsPastAddresses() {
        return addresses.isEmpty() && !numbers.isEmpty();
    }

    private static <T> List<T> ends(List<T> keys, int most) {
        return keys.size() <= most
                ? keys
                : both(keys.subList(0, FIRST_KEPT), keys.subList(keys.size() - most + FIRST_KEPT, keys.size()));
    }

    private static <T> List<T> less(List<T> keys, List<T> known) {
        return keys.stream().filter(key -> !known.contains(key)).toList();
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        if (second.isEmpty() || first.containsAll(second)) {
            return first;
        }
        Set<T> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}

package org.ringback.feature.gis.index;

import java.util.Optional;
import org.ringback.core.address.Address;
import org.ringback.core.address.Spot;
import org.ringback.core.model.map.HouseNumber;

/** Goes between the county's house numbers and the address parser's. */
final class HouseSpots {
    private static final int MOST_DIGITS = 9;

    private HouseSpots() {}

    /** The keys that a typed spot may be filed under, both included. */
    record Span(int first, int last) {}

    static Spot spot(HouseNumber house) {
        Spot plain = new Spot.House(String.valueOf(house.number()), "");
        return house.prefix().isEmpty() && !house.suffix().contains("/")
                ? plain
                : Address.parse(house.text() + " ELK ST").map(Address::spot).orElse(plain);
    }

    /** Its digits, so that 37-14 is found by 3714, and N7310 by 7310. */
    static int key(HouseNumber house) {
        return house.prefix().isEmpty() ? house.number() : key(house.prefix() + house.number());
    }

    private static int key(String number) {
        String digits = "0" + number.replaceAll("\\D", "");
        return Integer.parseInt(digits.substring(Math.max(0, digits.length() - MOST_DIGITS)));
    }

    static Optional<Span> span(Spot typed) {
        if (typed instanceof Spot.Guessed guessed) {
            return span(guessed.house());
        }
        if (typed instanceof Spot.Row row) {
            return Optional.of(new Span(row.first(), row.last()));
        }
        if (typed instanceof Spot.Block block) {
            return Optional.of(new Span(block.first() * 100, block.last() * 100 + 99));
        }
        return typed instanceof Spot.House house
                ? Optional.of(new Span(key(house.number()), key(house.number())))
                : Optional.empty();
    }
}

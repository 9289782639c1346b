package org.ringback.core.model.map;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.Point;

/**
 * A house, a crossing, a landmark or a mile marker, as the county writes it. Text that is not given is empty.
 *
 * @param estimated its position is worked out from a road's range of numbers
 */
public record Site(
        Point at,
        @Nullable HouseNumber house,
        StreetParts street,
        String crossStreet,
        String landmark,
        String town,
        String state,
        boolean estimated) {
    /** One line, which starts with the house number if there is one. */
    public String text() {
        String road = street.text();
        String first =
                house != null ? house.text() + " " + road : crossStreet.isEmpty() ? road : road + " & " + crossStreet;
        Stream<String> parts = house == null ? Stream.of(landmark, first, town) : Stream.of(first, town);
        return parts.filter(part -> !part.isEmpty()).collect(joining(", "));
    }
}

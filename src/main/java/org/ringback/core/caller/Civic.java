package org.ringback.core.caller;

import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A street address as a record gives it.
 *
 * @param street directions, name and type
 * @param unit an apartment, a floor, or any other words about the place
 * @param landmark a place that is known by its name, such as a school
 * @param occupant the business or resident at the address
 * @param postalCommunity the town in its postal address, where that is not {@code community}
 * @param foundBy how it was found, if the record's own method speaks only for its position
 */
public record Civic(
        @Nullable String houseNumber,
        @Nullable String street,
        @Nullable String unit,
        @Nullable String community,
        @Nullable String state,
        @Nullable String landmark,
        @Nullable String occupant,
        @Nullable String postalCommunity,
        @Nullable Method foundBy) {
    public static final Civic NONE = new Civic(null, null, null, null, null);

    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)(UNKNOWN|UNK|NO)( (ADDRESS|LOCATION|STREET))?|(ADDRESS|LOCATION) UNKNOWN|N/A|NONE");

    private static final Pattern NO_TOWN = Pattern.compile("(?i)UNINC(ORP(ORATED)?)?\\b.*");

    public Civic(
            @Nullable String houseNumber,
            @Nullable String street,
            @Nullable String unit,
            @Nullable String community,
            @Nullable String state) {
        this(houseNumber, street, unit, community, state, null, null, null, null);
    }

    /** Records say "Unincorporated" of land that is in no town. */
    public static boolean namesTown(String community) {
        return !NO_TOWN.matcher(community).matches();
    }

    public Civic withFoundBy(Method method) {
        return new Civic(houseNumber, street, unit, community, state, landmark, occupant, postalCommunity, method);
    }

    public boolean namesPlace() {
        return street != null || landmark != null;
    }

    /** The address on one line, if it names a street or a landmark. */
    public Optional<String> oneLine() {
        return lineIn(community);
    }

    /** The same with the postal town, by which people and older records often know it. */
    public Optional<String> postalLine() {
        return postalCommunity == null ? Optional.empty() : lineIn(postalCommunity);
    }

    private Optional<String> lineIn(@Nullable String place) {
        String town = place != null && namesTown(place) ? place : null;
        if (street == null || PLACEHOLDER.matcher(street).matches()) {
            return Optional.ofNullable(landmark).map(name -> joined(name, unit, town, state));
        }
        String first = houseNumber == null ? street : houseNumber + " " + street;
        return Optional.of(joined(first, unit, landmark, town, state));
    }

    private static String joined(@Nullable String... parts) {
        return Stream.of(parts).filter(Objects::nonNull).collect(joining(", "));
    }
}

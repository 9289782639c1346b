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
 */
public record Civic(
        @Nullable String houseNumber,
        @Nullable String street,
        @Nullable String unit,
        @Nullable String community,
        @Nullable String state) {
    public static final Civic NONE = new Civic(null, null, null, null, null);

    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)(UNKNOWN|UNK|NO)( (ADDRESS|LOCATION|STREET))?|(ADDRESS|LOCATION) UNKNOWN|N/A|NONE");

    /** The address on one line, if it names a street. */
    public Optional<String> oneLine() {
        if (street == null || PLACEHOLDER.matcher(street).matches()) {
            return Optional.empty();
        }
        String first = houseNumber == null ? street : houseNumber + " " + street;
        return Optional.of(Stream.of(first, unit, community, state)
                .filter(Objects::nonNull)
                .collect(joining(", ")));
    }
}

package org.ringback.core.history;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A one-line address, taken apart as far as is certain. Without commas nobody can tell where a street ends and its
 * town begins, so that is settled only when two addresses are compared.
 *
 * @param house the house number in standard form, by which the store finds candidates
 * @param street the words after the house number, up to a comma or a unit, which may run on into the town
 * @param units the apartment, floor and so on, in standard form
 * @param remarks the other comma-separated parts: the town, the state, or words about the place
 */
public record Address(String house, List<String> street, Set<String> units, List<String> remarks) {

    /** Nothing, if the text has no house number with a street after it. */
    public static Optional<Address> parse(String text) {
        return AddressParser.parse(text);
    }

    public Likeness likenessTo(Address other) {
        return AddressComparison.of(this, other);
    }
}

package org.ringback.feature.gis.index;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.core.address.Spot;
import org.ringback.core.model.map.StreetParts;

/**
 * A street's name and its other names. The streets of many towns share one.
 *
 * @param readings each name, as the address parser reads it
 * @param words every spelling of each word in them
 */
record StreetName(StreetParts parts, List<Address> readings, List<String> words) {
    /** Any house will do where only streets are compared, except 1, which may start a block. */
    static final Spot ANY_HOUSE = new Spot.House("7", "");

    static StreetName of(StreetParts parts, List<String> aliases, UnaryOperator<String> shared) {
        List<String> names = Stream.concat(Stream.of(parts.text()), aliases.stream())
                .filter(name -> !name.isEmpty())
                .toList();
        return new StreetName(
                parts,
                names.stream()
                        .flatMap(name -> Address.parse("7 " + name).stream())
                        .map(read ->
                                List.copyOf(read.street().stream().map(shared).toList()))
                        .distinct()
                        .map(street -> new Address(ANY_HOUSE, street, Set.of(), List.of()))
                        .toList(),
                names.stream()
                        .flatMap(name -> SearchWords.of(name).stream())
                        .flatMap(Address::spellingsOf)
                        .distinct()
                        .map(shared)
                        .toList());
    }
}

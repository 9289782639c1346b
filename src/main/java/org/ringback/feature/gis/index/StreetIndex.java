package org.ringback.feature.gis.index;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.address.Address;

/** Finds streets by name. It gives candidates only, which the address rules then compare. */
final class StreetIndex {
    private final Map<String, List<MapStreet>> byName = new HashMap<>();
    /** One slip cannot spoil both the first and the last two letters of a name. */
    private final Map<String, List<String>> namesByEnd = new HashMap<>();

    StreetIndex(Collection<MapStreet> streets) {
        IdentityHashMap<StreetName, List<MapStreet>> alike = new IdentityHashMap<>();
        streets.forEach(street ->
                alike.computeIfAbsent(street.name, any -> new ArrayList<>(1)).add(street));
        Set<String> spelt = new HashSet<>();
        alike.forEach((name, named) -> name.readings().stream()
                .flatMap(Address::wholeStreetNames)
                .distinct()
                .forEach(text -> {
                    byName.computeIfAbsent(key(text), any -> new ArrayList<>(1)).addAll(named);
                    if (spelt.add(text)) {
                        ends(text)
                                .forEach(end -> namesByEnd
                                        .computeIfAbsent(end, any -> new ArrayList<>())
                                        .add(text));
                    }
                }));
    }

    List<MapStreet> named(Address typed) {
        return withNames(typed.streetNames());
    }

    List<MapStreet> speltLike(Address typed) {
        return withNames(typed.streetNames()
                .flatMap(name -> ends(name)
                        .flatMap(end -> namesByEnd.getOrDefault(end, List.of()).stream())
                        .filter(other ->
                                Math.abs(other.length() - name.length()) <= 2 && Address.mayBeOneStreet(name, other))));
    }

    private List<MapStreet> withNames(Stream<String> names) {
        return names.flatMap(name -> byName.getOrDefault(key(name), List.of()).stream())
                .distinct()
                .toList();
    }

    private static String key(String name) {
        return name.replace(" ", "");
    }

    private static Stream<String> ends(String name) {
        return name.length() < 4
                ? Stream.empty()
                : Stream.of(name.substring(0, 2) + ".", "." + name.substring(name.length() - 2));
    }
}

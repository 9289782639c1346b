package org.ringback.edge.asterisk.health;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ringback.engine.Endpoint;

/** A call's id is its switch's systemname, the second and a count, so two switches of one name can give the same id. */
public final class SystemNames {
    public static final String REMEDY = "Give each its own systemname in asterisk.conf, and restart it.";

    private final Map<String, String> byAddress = new TreeMap<>();

    /** @param name empty if it has none */
    public void put(Endpoint address, String name) {
        byAddress.put(address.toString(), name.strip());
    }

    public Optional<String> clash() {
        String alike = byAddress.entrySet().stream()
                .filter(each -> Collections.frequency(byAddress.values(), each.getValue()) > 1)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" and "));
        return alike.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The switches at " + alike + " have the same systemname, so two calls could be taken for one.");
    }
}

package org.ringback.app.setup;

import static org.ringback.core.policy.BadSetting.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Endpoint;

/** Refuses entries that are each right, and that Asterisk could not tell apart. */
final class Clashes {
    private record Source(String key, String range) {}

    private Clashes() {}

    static void refuse(List<Trunk> trunks, List<Desk> positions, @Nullable Endpoint frontDoor) {
        List<Source> sources = new ArrayList<>();
        if (frontDoor != null) {
            sources.add(new Source("frontDoor.listen", frontDoor.host()));
        }
        Set<String> names = new HashSet<>();
        for (Trunk trunk : trunks) {
            String key = "trunks[" + (names.size() + 1) + "]";
            require(names.add(trunk.name().toLowerCase(Locale.ROOT)), key + ".name", "a name that no other trunk has");
            trunk.sources()
                    .forEach(range -> refuseShared(
                            key + (range.equals(trunk.address().host()) ? ".address" : ".alsoFrom"), range, sources));
            trunk.sources().forEach(range -> sources.add(new Source(key, range)));
        }
        Set<Integer> numbers = new HashSet<>();
        Set<Endpoint> addresses = new HashSet<>();
        for (Desk desk : positions) {
            String key = "positions[" + (numbers.size() + 1) + "]";
            require(numbers.add(desk.number()), key + ".number", "a number that no other position has");
            if (desk.address() != null) {
                require(addresses.add(desk.address()), key + ".address", "an address that no other position has");
                refuseShared(key + ".address", desk.address().host(), sources);
            }
        }
    }

    static void refusePorts(@Nullable Endpoint sip, @Nullable Endpoint frontDoor, Endpoint ami, Endpoint console) {
        String expected = "a port that none of sip, frontDoor.listen, ami and console shares";
        List<@Nullable Endpoint> all = Arrays.asList(sip, frontDoor, ami, console);
        require(frontDoor == null || Collections.frequency(all, frontDoor) == 1, "frontDoor.listen", expected);
        require(Collections.frequency(all, console) == 1, "console", expected);
        require(Collections.frequency(all, ami) == 1, "ami", expected);
    }

    private static void refuseShared(String key, String range, List<Source> sources) {
        sources.forEach(other -> require(
                !Forms.overlap(range, other.range()),
                key,
                "a host that " + other.key() + " does not have, since Asterisk tells calls apart by their host"));
    }
}

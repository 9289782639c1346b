package org.ringback.core.simulation;

import static java.util.Collections.disjoint;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The oracle's own reading of R1, R2 and H1. It gives two bounds: the grounds that the centre must act on, and those
 * that it may. What lies between is where the rules leave room, or the centre has been misled.
 */
final class Dangers {
    private static final long DAY = 24 * 3600_000L;
    private static final long IDENTITY_WAIT = 5000;

    /** An incident of any type, or an imported domestic record. */
    static final class File {
        final String name;
        final boolean imported;
        final Set<String> keys = new HashSet<>();
        final Set<String> seemingKeys = new HashSet<>();
        final Set<Caller> everCalls = new HashSet<>();
        List<Caller> calls = List.of();
        boolean domestic;
        boolean erased;
        /** Until when it could be taken for domestic. */
        long seemsDomesticUntil = -1;

        long filedAt;
        boolean announced = true;

        File(String name, boolean imported) {
            this.name = name;
            this.imported = imported;
        }

        void code(boolean isDomestic, long now) {
            seemsDomesticUntil = isDomestic ? Caller.NEVER : Math.min(now, seemsDomesticUntil);
            domestic = isDomestic;
        }

        boolean protects() {
            return domestic && !erased;
        }

        boolean isUnder(Set<String> sought) {
            return !disjoint(keys, sought) || calls.stream().anyMatch(call -> !disjoint(call.keys, sought));
        }
    }

    final Map<String, Caller> calls = new LinkedHashMap<>();
    private final Map<String, File> files = new LinkedHashMap<>();
    private final List<File> superseded = new ArrayList<>();

    static String fixAt(Place place) {
        return "fix at " + place.address();
    }

    static Set<String> placeKeys(Sighting seen) {
        return switch (seen.form()) {
            case ADDRESS -> Set.of(seen.place().address());
            case FIX -> Set.of(fixAt(seen.place()));
            case TOWER -> Set.of();
        };
    }

    File incident(String name) {
        return files.computeIfAbsent(name, any -> new File(name, false));
    }

    /** @param sure false if the routing key may have passed on, so that the centre is free to doubt the answer */
    void located(Caller call, Sighting seen, boolean sure, long now) {
        Set<String> keys = new HashSet<>(placeKeys(seen));
        if (seen.phone().isCallable()) {
            keys.add(seen.phone().number());
        }
        call.seemingKeys.addAll(keys);
        if (sure) {
            call.keys.addAll(keys);
            call.identifiedAt = Math.min(call.identifiedAt, now);
        }
    }

    File imported(Script.Import step, long now) {
        remove(step.record(), now);
        File file = new File(step.record(), true);
        file.keys.addAll(placeKeys(step.about()));
        if (step.byNumber()) {
            file.keys.add(step.about().phone().number());
        }
        file.seemingKeys.addAll(file.keys);
        file.code(true, now);
        file.filedAt = now;
        file.announced = false;
        File old = files.put(file.name, file);
        if (old != null) {
            superseded.add(old);
        }
        return file;
    }

    void remove(String name, long now) {
        File file = files.get(name);
        if (file != null) {
            file.erased = true;
            if (file.imported) {
                file.code(false, now);
            }
        }
    }

    /** I7: what was said of two phones that looked like one may have been meant for either. */
    void filed(String name, List<Caller> members) {
        File file = incident(name);
        if (!members.containsAll(file.calls)) {
            file.keys.clear();
            file.domestic = false;
        }
        file.calls = members;
        file.everCalls.addAll(members);
        for (Caller call : members) {
            if (!call.incident.isEmpty() && !call.incident.equals(name)) {
                File left = incident(call.incident);
                file.seemsDomesticUntil = Math.max(file.seemsDomesticUntil, left.seemsDomesticUntil);
                file.seemingKeys.addAll(left.seemingKeys);
            }
            file.seemingKeys.addAll(call.answers);
            call.incident = name;
            call.incidentsHad.add(name);
            if (file.domestic) {
                call.kept.add(name);
            }
        }
    }

    /** The records that match the call itself. */
    Set<String> matching(Caller call, Predicate<File> known) {
        return under(call.keys, known);
    }

    /** The grounds for which this call's phone, or this number, must not be rung. */
    Set<String> certain(Caller call, String number, long now, Predicate<File> known) {
        Set<String> grounds = new TreeSet<>(call.kept);
        Set<String> keys = new HashSet<>(call.keys);
        grounds.addAll(call.marks);
        if (!call.scene.isEmpty() && incident(call.scene).protects()) {
            grounds.add(call.scene);
        }
        for (Caller other : calls.values()) {
            String theirs = other.phone.number();
            boolean samePhone = other.keys.contains(theirs)
                    && other.isIdentified()
                    && (theirs.equals(number) || (call.isIdentified() && other.phone.equals(call.phone)));
            if (samePhone && other.arrivedAt > now - DAY) {
                grounds.addAll(other.marks);
                other.keys.stream().filter(key -> key.contains(" ")).forEach(keys::add);
            }
        }
        grounds.addAll(under(keys, known));
        return grounds;
    }

    /** Every ground that the centre could fairly see for this call. */
    Set<String> conceivable(Caller call) {
        Set<String> grounds = new HashSet<>();
        Set<String> keys = new HashSet<>();
        Set<String> incidents = new HashSet<>();
        long since = call.arrivedAt;
        for (Caller other : kin(call)) {
            grounds.addAll(other.marks);
            keys.addAll(seeming(other));
            incidents.addAll(other.incidentsHad);
            incidents.addAll(other.scenesHad);
            since = Math.min(since, other.arrivedAt);
        }
        List<File> all = new ArrayList<>(superseded);
        all.addAll(files.values());
        keys.addAll(pastAddresses(keys, all));
        for (File file : all) {
            if (file.seemsDomesticUntil >= since && (incidents.contains(file.name) || !disjoint(seeming(file), keys))) {
                grounds.add(file.name);
            }
        }
        return grounds;
    }

    /** The call, and those that could be taken for its phone's within a day. */
    List<Caller> kin(Caller call) {
        Set<String> numbers = numbers(seeming(call));
        return calls.values().stream()
                .filter(other -> other == call
                        || !disjoint(other.incidentsHad, call.incidentsHad)
                        || (Math.max(other.endedAt, other.markedAt) + 120_000 >= call.arrivedAt - DAY
                                && (numbers.contains(other.ani) || !disjoint(seeming(other), numbers))))
                .toList();
    }

    /** H3. */
    private Set<String> pastAddresses(Set<String> keys, List<File> all) {
        Set<String> numbers = numbers(keys);
        Set<String> past = new HashSet<>();
        List<Set<String>> seen = new ArrayList<>();
        calls.values().forEach(call -> seen.add(seeming(call)));
        all.forEach(file -> seen.add(seeming(file)));
        seen.stream()
                .filter(together -> !disjoint(together, numbers))
                .flatMap(Collection::stream)
                .filter(key -> key.contains(" ") && !key.startsWith("fix"))
                .forEach(past::add);
        return past;
    }

    private Set<String> under(Set<String> keys, Predicate<File> known) {
        Set<String> names = new HashSet<>();
        for (File file : files.values()) {
            if (file.protects() && known.test(file) && file.isUnder(keys)) {
                names.add(file.name);
            }
        }
        return names;
    }

    /** All that could be taken for the call's numbers and places. */
    Set<String> seeming(Caller call) {
        Set<String> keys = new HashSet<>(call.seemingKeys);
        call.incidentsHad.forEach(name -> keys.addAll(incident(name).seemingKeys));
        if (call.phone.kind() == Phone.Kind.MOBILE_ON_PLAIN_KEY
                && call.identifiedAt - call.arrivedAt >= IDENTITY_WAIT) {
            keys.add(call.ani);
        }
        return keys;
    }

    private Set<String> seeming(File file) {
        Set<String> keys = new HashSet<>(file.seemingKeys);
        file.everCalls.forEach(call -> keys.addAll(seeming(call)));
        return keys;
    }

    /** A place has a space in it, and a number has none. */
    private static Set<String> numbers(Set<String> keys) {
        Set<String> numbers = new HashSet<>(keys);
        numbers.removeIf(key -> key.contains(" "));
        return numbers;
    }
}

package org.ringback.feature.history.records;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;

/** R4: whether two imports that use one id speak of one incident or order. Two agencies may use the same numbers. */
public final class Sameness {
    /** One export may give the time of day, and another only the date. */
    private static final Duration ONE_DAY = Duration.ofDays(1);

    private static final Duration ONE_HOUR = Duration.ofHours(1);
    private static final int ONE_PLACE_METERS = 50;

    private Sameness() {}

    public static boolean isSameRecord(PriorIncident earlier, PriorIncident later) {
        boolean order = earlier.kind() == PriorIncident.Kind.ORDER;
        Duration apart = Duration.between(earlier.at(), later.at()).abs();
        // An order may be issued again, so its date tells less than an incident's.
        if (earlier.kind() != later.kind() || (!order && apart.compareTo(ONE_DAY) >= 0)) {
            return false;
        }
        Set<Set<String>> these = names(earlier);
        Set<Set<String>> those = names(later);
        boolean strangers = !these.isEmpty() && !those.isEmpty() && Collections.disjoint(these, those);
        if (order && (strangers || (these.size() > 1 && these.equals(those)))) {
            return !strangers;
        }
        if (hasPlace(earlier.keys()) && hasPlace(later.keys())) {
            return sharePlace(earlier.keys(), later.keys());
        }
        List<PhoneNumber> numbers = later.keys().numbers();
        if (!numbers.isEmpty() && !earlier.keys().numbers().isEmpty()) {
            return !Collections.disjoint(earlier.keys().numbers(), numbers);
        }
        return !Collections.disjoint(these, those) || (!strangers && apart.compareTo(ONE_HOUR) < 0);
    }

    /** Whether a call that would match the one would match the other as well. */
    static boolean covers(PriorIncident later, PriorIncident earlier) {
        HistoryQuery now = later.keys();
        HistoryQuery before = earlier.keys();
        return now.numbers().containsAll(before.numbers())
                && before.addresses().stream().allMatch(line -> isAmong(line, now, Likeness.SAME))
                && before.positions().stream().allMatch(point -> isAmong(point, now))
                && (earlier.blurred() || !later.blurred() || before.positions().isEmpty());
    }

    private static boolean hasPlace(HistoryQuery keys) {
        return !keys.addresses().isEmpty() || !keys.positions().isEmpty();
    }

    private static boolean sharePlace(HistoryQuery one, HistoryQuery other) {
        return (one.addresses().isEmpty() || other.addresses().isEmpty())
                ? one.positions().stream().anyMatch(point -> isAmong(point, other))
                : one.addresses().stream().anyMatch(line -> isAmong(line, other, Likeness.POSSIBLE));
    }

    private static boolean isAmong(Point point, HistoryQuery keys) {
        return keys.positions().stream().anyMatch(other -> other.metersTo(point) <= ONE_PLACE_METERS);
    }

    private static boolean isAmong(String line, HistoryQuery keys, Likeness least) {
        if (keys.addresses().stream().anyMatch(line::equalsIgnoreCase)) {
            return true;
        }
        List<Address> others = keys.places();
        return Address.within(line).stream()
                .anyMatch(place -> others.stream()
                        .anyMatch(other -> place.likenessTo(other)
                                        .compareTo(place.isBlock() && other.isBlock() ? Likeness.BLOCK : least)
                                >= 0));
    }

    private static Set<Set<String>> names(PriorIncident record) {
        return record.parties().stream()
                .map(party -> Set.copyOf(Party.words(party.name())))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.toSet());
    }
}

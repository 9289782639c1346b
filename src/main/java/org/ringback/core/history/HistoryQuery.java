package org.ringback.core.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.PhoneNumber;

/** The numbers and addresses that a call or an incident is known by: the network's, and any that a person gave. */
public record HistoryQuery(List<PhoneNumber> numbers, List<String> addresses) {
    public static final HistoryQuery NOTHING = new HistoryQuery(List.of(), List.of());

    public static HistoryQuery of(Caller caller) {
        return NOTHING.and(caller.ownNumber().orElse(null), caller.ownAddress().orElse(null));
    }

    /** An address with no house number can match nothing, so it is left out. */
    public HistoryQuery and(@Nullable PhoneNumber number, @Nullable String address) {
        Stream<String> usable =
                Stream.ofNullable(address).filter(line -> Address.parse(line).isPresent());
        return new HistoryQuery(
                Stream.concat(numbers.stream(), Stream.ofNullable(number))
                        .distinct()
                        .toList(),
                Stream.concat(addresses.stream(), usable).distinct().toList());
    }

    public List<Address> places() {
        return addresses.stream().flatMap(line -> Address.parse(line).stream()).toList();
    }

    /** H1 and H2: the candidates that bear on this call, and how each does. */
    public List<Match> matches(List<PriorIncident> candidates) {
        List<Address> here = candidates.isEmpty() ? List.of() : places();
        List<Match> matches = new ArrayList<>();
        for (PriorIncident prior : candidates) {
            if (!Collections.disjoint(numbers, prior.keys().numbers())) {
                matches.add(prior.matching(Match.Kind.NUMBER));
            }
            prior.keys().places().stream()
                    .flatMap(there -> here.stream().map(there::likenessTo))
                    .max(Comparator.naturalOrder())
                    .flatMap(Match.Kind::of)
                    .ifPresent(kind -> matches.add(prior.matching(kind)));
        }
        return matches;
    }
}

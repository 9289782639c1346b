package org.ringback.core.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.PhoneNumber;

/** What a call can be looked up by. */
public record HistoryQuery(
        @Nullable PhoneNumber number, @Nullable String address) {
    public static final HistoryQuery NOTHING = new HistoryQuery(null, null);

    public static HistoryQuery of(Caller caller) {
        return new HistoryQuery(
                caller.ownNumber().orElse(null),
                caller.ownAddress()
                        .filter(line -> Address.parse(line).isPresent())
                        .orElse(null));
    }

    public Optional<Address> place() {
        return Optional.ofNullable(address).flatMap(Address::parse);
    }

    /** H1 and H2: the candidates that bear on this call, and how each does. */
    public List<Match> matches(List<PriorIncident> candidates) {
        Optional<Address> here = place();
        List<Match> matches = new ArrayList<>();
        for (PriorIncident prior : candidates) {
            if (number != null && number.equals(prior.number())) {
                matches.add(prior.matching(Match.Kind.NUMBER));
            }
            here.flatMap(ours -> prior.place().map(ours::likenessTo))
                    .flatMap(Match.Kind::of)
                    .ifPresent(kind -> matches.add(prior.matching(kind)));
        }
        return matches;
    }
}

package org.ringback.core.model.history;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.id.IncidentId;

/** H1 to H3: which candidates bear on a query, and how each does. */
public final class Matching {
    /** Of each sort. A large block of flats must not make every call from it large. */
    static final int MOST = 50;

    /** A name that a comma sets off at the end of a line is a town. Other words after a street may be anything. */
    private static final Pattern TOWN =
            Pattern.compile(", ?(?!(?i:unincorporated))\\p{Lu}[\\p{L} .'-]{2,40}(, ?\\p{L}{2})?$");

    private final HistoryQuery query;
    private final HistoryScope scope;
    private final AddressMap map;
    private final List<String> here;
    private final Map<String, Nearest> compared = new HashMap<>();

    /** Which of the query's addresses is most like a record's. */
    private record Nearest(@Nullable String address, Likeness likeness) {}

    private Matching(HistoryQuery query, Found found, HistoryScope scope) {
        this.query = query;
        this.scope = scope;
        this.map = found.map();
        this.here = query.needsPastAddresses()
                ? found.pastAddresses().stream().map(PastAddress::address).toList()
                : query.addresses();
    }

    /** Newest first. */
    public static List<Match> of(HistoryQuery query, Found found, HistoryScope scope) {
        return found.candidates().isEmpty() ? List.of() : new Matching(query, found, scope).among(found.candidates());
    }

    /** Only the candidates that match, so that the rules' thread is spared the rest. */
    public static Found narrowed(HistoryQuery query, Found found, HistoryScope scope) {
        Set<IncidentId> ids =
                of(query, found, scope).stream().map(Match::incidentId).collect(Collectors.toSet());
        List<PriorIncident> kept = found.candidates().stream()
                .filter(prior -> ids.contains(prior.id()) && scope.counts(prior))
                .toList();
        return new Found(kept, found.pastAddresses(), found.earlierCalls()).on(found.map());
    }

    /** One more than the most is kept, which shows that there are more. */
    private List<Match> among(List<PriorIncident> candidates) {
        Map<String, Integer> counts = new HashMap<>();
        return candidates.stream()
                .filter(scope::counts)
                .sorted(Comparator.comparing(PriorIncident::at).reversed())
                .flatMap(this::matches)
                .filter(match -> counts.merge(match.where() + match.order(), 1, Integer::sum) <= MOST + 1)
                .toList();
    }

    /** By its number, and by the most telling thing about its place. */
    private Stream<Match> matches(PriorIncident prior) {
        boolean sameNumber = !Collections.disjoint(query.numbers(), prior.keys().numbers());
        Stream<Match> byAddress = prior.keys().addresses().stream()
                .map(line -> compared.computeIfAbsent(line, this::nearest))
                // Its own address is only a past one of this number because it has this number.
                .filter(nearest -> !(sameNumber && query.needsPastAddresses()))
                .flatMap(nearest -> Match.Kind.of(nearest.likeness()).stream()
                        .map(kind -> query.needsPastAddresses()
                                ? match(prior, kind, true, null)
                                : match(prior, kind, false, nearest.address())));
        Stream<Match> byPosition = prior.keys().positions().stream()
                .filter(there -> query.positions().stream().anyMatch(point -> point.metersTo(there) <= scope.meters()))
                .map(there -> match(prior, prior.blurred() ? Match.Kind.BLOCK : Match.Kind.NEARBY, false, null));
        return Stream.concat(
                sameNumber ? Stream.of(match(prior, Match.Kind.NUMBER, false, null)) : Stream.empty(),
                Stream.of(byAddress, byPosition, byMap(prior))
                        .flatMap(Function.identity())
                        .min(Comparator.comparing(Match::kind))
                        .stream());
    }

    /**
     * G2: one side's fix against the other's address. Two addresses are never compared so, since next door is not here.
     */
    private Stream<Match> byMap(PriorIncident prior) {
        HistoryQuery keys = prior.keys();
        Stream<Match> nearRecord = keys.addresses().stream()
                .flatMap(line -> nearness(line, query.positions()))
                .map(kind -> match(prior, kind, false, null));
        // An imported row's position is that of its address, if it has one, and no phone's.
        List<Point> fixes =
                prior.kind() == PriorIncident.Kind.OWN || keys.addresses().isEmpty() ? keys.positions() : List.of();
        Stream<Match> nearCall = query.addresses().stream()
                .flatMap(line -> nearness(line, fixes)
                        .map(kind -> match(prior, prior.blurred() ? Match.Kind.BLOCK : kind, false, line)));
        return Stream.concat(nearRecord, nearCall);
    }

    private Stream<Match.Kind> nearness(String line, List<Point> fixes) {
        if (fixes.isEmpty()) {
            return Stream.empty();
        }
        return map.positionsOf(line).stream()
                .filter(position -> fixes.stream().anyMatch(fix -> fix.metersTo(position.at()) <= scope.meters()))
                .map(position -> switch (position.likeness()) {
                    case SAME, SAME_BUILDING -> Match.Kind.NEARBY;
                    case POSSIBLE -> Match.Kind.PERHAPS_NEARBY;
                    case BLOCK, DIFFERENT -> Match.Kind.BLOCK;
                });
    }

    /** Of two that are as like it, the later. */
    private Nearest nearest(String line) {
        return here.stream()
                .flatMap(own -> likenesses(own, line).map(likeness -> new Nearest(own, likeness)))
                .reduce(
                        new Nearest(null, Likeness.DIFFERENT),
                        (best, next) -> next.likeness().compareTo(best.likeness()) >= 0 ? next : best);
    }

    private static Stream<Likeness> likenesses(String one, String other) {
        boolean townsGiven = TOWN.matcher(one).find() && TOWN.matcher(other).find();
        return Address.within(other).stream()
                .flatMap(there ->
                        Address.within(one).stream().map(townsGiven ? there::likenessTo : there::cautiousLikenessTo));
    }

    private static Match match(PriorIncident prior, Match.Kind kind, boolean past, @Nullable String address) {
        return new Match(
                kind,
                prior.id(),
                prior.typeCode(),
                prior.at(),
                prior.kind() == PriorIncident.Kind.ORDER,
                past,
                prior.isSealed(),
                address);
    }
}

package org.ringback.feature.history.records;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ringback.core.model.history.PriorIncident;

/** R4: what an import does to a domestic record or an order in force, from the gravest to the least. */
public enum Change {
    /** It is no longer domestic. */
    RECODED,
    /** The order is over, or will be sooner. */
    ENDED,
    /** It loses an address, a position or a number. */
    MOVED,
    /** Another incident or order has its id, and both are kept. */
    KEPT;

    /** The gravest change among the records that have one id. Nothing, if they protect whom they did. */
    public static Optional<Change> between(List<PriorIncident> before, List<PriorIncident> after, Instant now) {
        return before.stream()
                .filter(record -> protects(record, now))
                .flatMap(record ->
                        loss(record, after, now)
                                .or(() -> Optional.of(KEPT).filter(kept -> after.size() > before.size()))
                                .stream())
                .min(Comparator.naturalOrder());
    }

    /** An order that has yet to begin counts too. */
    public static boolean protects(PriorIncident record, Instant now) {
        return record.kind() == PriorIncident.Kind.ORDER
                ? record.lastMillis() > Math.max(now.toEpochMilli(), record.at().toEpochMilli())
                : !record.typeCode().equals(PriorIncident.OTHER);
    }

    private static Optional<Change> loss(PriorIncident record, List<PriorIncident> after, Instant now) {
        boolean order = record.kind() == PriorIncident.Kind.ORDER;
        List<PriorIncident> heirs = after.stream()
                .filter(later -> protects(later, now) && Sameness.isSameRecord(record, later))
                .filter(later -> !order
                        || (later.lastMillis() >= record.lastMillis()
                                && (later.isInForce(now) || !record.isInForce(now))))
                .toList();
        if (heirs.isEmpty()) {
            boolean stillThere = after.stream().anyMatch(later -> Sameness.isSameRecord(record, later));
            boolean elsewhere = !stillThere && after.stream().anyMatch(later -> protects(later, now));
            return Optional.of(elsewhere ? MOVED : order ? ENDED : RECODED);
        }
        return Sameness.covers(heirs.stream().reduce(PriorIncident::and).orElseThrow(), record)
                ? Optional.empty()
                : Optional.of(MOVED);
    }
}

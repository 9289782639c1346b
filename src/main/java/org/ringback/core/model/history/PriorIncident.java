package org.ringback.core.model.history;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;

/**
 * One record of history: an incident, Ringback's own or imported, or a court order.
 *
 * @param at when the incident happened, or the order took effect
 * @param until when an order ends; null for one that does not, and for an incident
 * @param blurred whether its positions are only those of a block
 * @param description an imported record's type, in its source's own words
 */
@RecordBuilder
public record PriorIncident(
        IncidentId id,
        Kind kind,
        String typeCode,
        Instant at,
        @Nullable Instant until,
        HistoryQuery keys,
        boolean blurred,
        List<Party> parties,
        @Nullable String description,
        @Nullable Restriction restriction)
        implements PriorIncidentBuilder.With {

    /** The type codes of imported records. */
    public static final String DOM = "DOM";

    public static final String VOP = "VOP";
    public static final String OTHER = "OTHER";
    public static final String ORDER = "ORDER";

    /** Where it is from. */
    public enum Kind {
        OWN,
        IMPORTED,
        ORDER
    }

    /** One that is neither sealed nor erased. */
    public PriorIncident(
            IncidentId id,
            Kind kind,
            String typeCode,
            Instant at,
            @Nullable Instant until,
            HistoryQuery keys,
            boolean blurred,
            List<Party> parties,
            @Nullable String description) {
        this(id, kind, typeCode, at, until, keys, blurred, parties, description, null);
    }

    /** One of Ringback's own. */
    public PriorIncident(IncidentId id, String typeCode, Instant at, HistoryQuery keys) {
        this(id, Kind.OWN, typeCode, at, null, keys, false, List.of(), null);
    }

    /** An erased record is hidden as a sealed one is. */
    public boolean isSealed() {
        return restriction != null;
    }

    public boolean isInForce(Instant now) {
        return kind == Kind.ORDER && !at.isAfter(now) && (until == null || until.isAfter(now));
    }

    /** What its age is counted from. */
    public long lastMillis() {
        return kind != Kind.ORDER ? at.toEpochMilli() : until == null ? Long.MAX_VALUE : until.toEpochMilli();
    }

    /** With another row of the same record. The graver type and the later end stand. */
    public PriorIncident and(PriorIncident row) {
        List<String> gravity = List.of(OTHER, DOM, VOP);
        return (gravity.indexOf(row.typeCode) > gravity.indexOf(typeCode) ? row : this)
                .with(it -> it.at(row.at.isBefore(at) ? row.at : at)
                        .until(row.lastMillis() > lastMillis() ? row.until : until)
                        .keys(keys.and(row.keys))
                        .blurred(blurred || row.blurred)
                        .parties(Stream.concat(parties.stream(), row.parties.stream())
                                .distinct()
                                .toList()));
    }
}

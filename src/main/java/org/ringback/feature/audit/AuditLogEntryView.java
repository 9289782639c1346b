package org.ringback.feature.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;

/**
 * An entry as it is stored, with the screen's words, and the call or the incident that it is about.
 *
 * @param number its place in the chain, by which {@code verify} names it; left out if it has none
 * @param beforeChain it was written before there was a chain
 */
record AuditLogEntryView(
        String id,
        Instant at,
        String by,
        String action,
        String subject,
        String actionText,
        String subjectText,
        @Nullable CallId callId,
        @Nullable IncidentId incidentId,
        @Nullable Long number,
        boolean beforeChain) {
    static AuditLogEntryView of(AuditLog.Entry entry, RecordNames.@Nullable Name name, @Nullable Link link) {
        return new AuditLogEntryView(
                entry.id(),
                entry.at(),
                entry.by(),
                entry.action(),
                entry.subject(),
                AuditWords.action(entry),
                AuditWords.subject(entry, name),
                name == null ? null : name.call(),
                name == null ? null : name.incident(),
                link == null ? null : Long.valueOf(link.number()),
                link != null && link.earlier());
    }

    String chainText() {
        if (number == null) {
            return "Not in the chain";
        }
        return beforeChain ? number + ", from before the chain" : number.toString();
    }
}

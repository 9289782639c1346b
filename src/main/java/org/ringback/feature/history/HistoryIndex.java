package org.ringback.feature.history;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.sql.IndexTerms;

/** Files Ringback's own calls and incidents where a history check will find them. */
public final class HistoryIndex {
    private static final String TERM = "INSERT IGNORE INTO incident_terms (term, incident_id) VALUES (?, ?)";
    private static final String PAST =
            "INSERT IGNORE INTO past_addresses (phone, record_id, address, created_ms) VALUES (?, ?, ?, ?)";
    private static final int LONGEST_ADDRESS = 400;

    private HistoryIndex() {}

    public static void write(Handle handle, Records records) {
        file(handle, records.incidents());
        try (PreparedBatch past = handle.prepareBatch(PAST)) {
            for (Call call : records.calls()) {
                // Until it has ended, a call may yet get an incident, and a seal on that must cover its address.
                if (!call.isLive() && call.ownIncidentId() == null && !call.isTest()) {
                    addPast(past, HistoryQuery.of(call.caller()), call.id().value(), call.arrivedAt());
                }
            }
            past.execute();
        }
        PhoneRiskRows.write(handle, records.calls());
    }

    static void file(Handle handle, List<Incident> incidents) {
        try (PreparedBatch terms = handle.prepareBatch(TERM);
                PreparedBatch past = handle.prepareBatch(PAST)) {
            for (Incident incident : incidents) {
                PriorIncident prior = incident.asPrior();
                // Every type is filed, since which ones are domestic is a setting that can change.
                Stream.concat(IndexTerms.filed(prior.keys()).stream(), IndexTerms.names(prior.parties()).stream())
                        .forEach(term -> terms.add(term, prior.id().value()));
                addPast(past, prior.keys(), prior.id().value(), prior.at());
            }
            terms.execute();
            past.execute();
        }
        UnplacedRecords.write(handle, incidents);
    }

    public static void backfill(Jdbi jdbi) {
        PhoneRiskRows.fillIfEmpty(jdbi);
        Refiling.runIfDue(jdbi);
    }

    private static void addPast(PreparedBatch past, HistoryQuery keys, String id, Instant at) {
        for (PhoneNumber number : keys.numbers()) {
            keys.addresses().stream()
                    .filter(address -> address.length() <= LONGEST_ADDRESS)
                    .forEach(address -> past.add(number.digits(), id, address, at.toEpochMilli()));
        }
    }
}

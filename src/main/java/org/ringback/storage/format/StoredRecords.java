package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.listOf;

import java.util.List;
import org.ringback.core.model.Records;

/** What one line of the spool holds. */
record StoredRecords(List<StoredCall> calls, List<StoredIncident> incidents, List<StoredCallback> callbacks) {
    static StoredRecords of(Records records) {
        return new StoredRecords(
                listOf(records.calls(), StoredCall::of),
                listOf(records.incidents(), StoredIncident::of),
                listOf(records.callbacks(), StoredCallback::of));
    }

    Records toModel() {
        return new Records(
                listOf(calls, StoredCall::toModel),
                listOf(incidents, StoredIncident::toModel),
                listOf(callbacks, StoredCallback::toModel));
    }
}

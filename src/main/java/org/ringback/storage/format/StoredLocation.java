package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.conversation.DataGrant;

/** What a stored call holds of its location, beside the public records of {@code core.caller}. */
final class StoredLocation {
    private StoredLocation() {}

    record StoredTicket(String key, boolean test) {
        static StoredTicket of(DialogKey ticket) {
            return new StoredTicket(ticket.key(), ticket.test());
        }

        DialogKey toModel() {
            return new DialogKey(key, test);
        }
    }

    record StoredBids(
            Bids.@Nullable Asking asking, boolean byAli, Instant askedAt, int rebids, List<StoredEntry> trail) {
        static StoredBids of(Bids bids) {
            return new StoredBids(
                    bids.asking(), bids.byAli(), bids.askedAt(), bids.rebids(), listOf(bids.trail(), StoredEntry::of));
        }

        Bids toModel() {
            return new Bids(asking, byAli, askedAt, rebids, listOf(trail, StoredEntry::toModel));
        }
    }

    record StoredEntry(Instant at, Lookup lookup, @Nullable Caller caller) {
        static StoredEntry of(Bids.Entry entry) {
            return new StoredEntry(entry.at(), entry.lookup(), entry.caller());
        }

        Bids.Entry toModel() {
            return new Bids.Entry(at, lookup, caller);
        }
    }

    record StoredTransfer(
            TransferNotice notice,
            Transfer.@Nullable Stage askedFor,
            Instant askedAt,
            boolean answered,
            @Nullable TransferData data,
            @Nullable String problem,
            boolean atRisk) {
        static StoredTransfer of(Transfer it) {
            return new StoredTransfer(
                    it.notice(), it.askedFor(), it.askedAt(), it.answered(), it.data(), it.problem(), it.atRisk());
        }

        Transfer toModel() {
            return new Transfer(notice, askedFor, askedAt, answered, data, problem, atRisk);
        }
    }

    record StoredGrant(String digest, @Nullable Instant expiresAt) {
        static StoredGrant of(DataGrant grant) {
            return new StoredGrant(grant.digest(), grant.expiresAt());
        }

        DataGrant toModel() {
            return new DataGrant(digest, expiresAt);
        }
    }

    record StoredRecordReport(
            Instant at,
            String by,
            RecordReport.Problem problem,
            @Nullable String correction,
            Caller shown) {
        static StoredRecordReport of(RecordReport report) {
            return new StoredRecordReport(
                    report.at(), report.by(), report.problem(), report.correction(), report.shown());
        }

        RecordReport toModel() {
            return new RecordReport(at, by, problem, correction, shown);
        }
    }
}

package org.ringback.storage.format;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.Point;

/** A call's history check, as stored. */
record StoredHistory(
        StoredHistoryQuery query,
        int check,
        boolean checked,
        boolean moved,
        List<StoredMatch> matches,
        List<StoredMatch> onBlock,
        List<StoredPastAddress> pastAddresses,
        int earlierCalls,
        @Nullable Instant failedAt,
        @Nullable Instant askedAt,
        @Nullable Instant checkedAt,
        boolean unreadPlace,
        boolean unplacedRecords,
        @Nullable List<String> otherAddresses,
        @Nullable List<StoredNotice> notices) {
    static StoredHistory of(History history) {
        return new StoredHistory(
                StoredHistoryQuery.of(history.query()),
                history.check(),
                history.checked(),
                history.moved(),
                listOf(history.matches(), StoredMatch::of),
                listOf(history.onBlock(), StoredMatch::of),
                listOf(history.pastAddresses(), StoredPastAddress::of),
                history.earlierCalls(),
                history.failedAt(),
                history.askedAt(),
                history.checkedAt(),
                history.unreadPlace(),
                history.unplacedRecords(),
                history.otherAddresses(),
                history.notices().isEmpty() ? null : listOf(history.notices(), StoredNotice::of));
    }

    History toModel() {
        return new History(
                query.toModel(),
                check,
                checked,
                moved,
                listOf(matches, StoredMatch::toModel),
                listOf(onBlock, StoredMatch::toModel),
                listOf(pastAddresses, StoredPastAddress::toModel),
                earlierCalls,
                failedAt,
                askedAt,
                checkedAt,
                unreadPlace,
                unplacedRecords,
                requireNonNullElse(otherAddresses, List.of()),
                listOf(notices, StoredNotice::toModel));
    }

    record StoredNotice(
            String id,
            Notice.Kind kind,
            String text,
            String where,
            Instant at,
            @Nullable String by,
            @Nullable Instant until,
            boolean holdsCallback) {
        static StoredNotice of(Notice it) {
            return new StoredNotice(
                    it.id(), it.kind(), it.text(), it.where(), it.at(), it.by(), it.until(), it.holdsCallback());
        }

        Notice toModel() {
            return new Notice(id, kind, text, where, at, by, until, holdsCallback);
        }
    }

    record StoredHistoryQuery(List<PhoneNumber> numbers, List<String> addresses, List<StoredPoint> positions) {
        static StoredHistoryQuery of(HistoryQuery query) {
            return new StoredHistoryQuery(
                    query.numbers(), query.addresses(), listOf(query.positions(), StoredPoint::of));
        }

        HistoryQuery toModel() {
            return new HistoryQuery(numbers, addresses, listOf(positions, StoredPoint::toModel));
        }
    }

    record StoredPoint(double latitude, double longitude) {
        static StoredPoint of(Point point) {
            return new StoredPoint(point.latitude(), point.longitude());
        }

        Point toModel() {
            return new Point(latitude, longitude);
        }
    }

    record StoredMatch(
            Match.Kind kind,
            IncidentId incidentId,
            String typeCode,
            Instant at,
            boolean order,
            boolean past,
            boolean sealed,
            @Nullable String address) {
        static StoredMatch of(Match match) {
            return new StoredMatch(
                    match.kind(),
                    match.incidentId(),
                    match.typeCode(),
                    match.at(),
                    match.order(),
                    match.past(),
                    match.sealed(),
                    match.address());
        }

        Match toModel() {
            return new Match(kind, incidentId, typeCode, at, order, past, sealed, address);
        }
    }

    record StoredPastAddress(String address, Instant lastAt, boolean sealed) {
        static StoredPastAddress of(PastAddress address) {
            return new StoredPastAddress(address.address(), address.lastAt(), address.sealed());
        }

        PastAddress toModel() {
            return new PastAddress(address, lastAt, sealed);
        }
    }
}

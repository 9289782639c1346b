package org.ringback.feature.reviews;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.engine.port.Archive;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.SqlArchive;

/** Supervisors' reviews, a row for each call. */
public final class SqlReviews implements Reviews {
    private static final String SAVE = """
            INSERT INTO call_reviews (id, created_ms, document) VALUES (?, ?, ?)
            ON DUPLICATE KEY UPDATE document = VALUES(document)""";
    private static final String CALLS = """
            SELECT c.document, r.document
            FROM incidents i JOIN calls c ON c.incident_id = i.id LEFT JOIN call_reviews r ON r.id = c.id
            WHERE i.type_code IN (<types>) AND NOT c.is_test AND c.created_ms >= :from AND c.created_ms < :until""";

    private final SqlArchive archive;

    public SqlReviews(SqlArchive archive) {
        this.archive = archive;
    }

    @Override
    public CompletableFuture<Optional<Review>> of(CallId call) {
        return archive.read(handle -> find(handle, call));
    }

    @Override
    public CompletableFuture<Review> change(CallId call, Function<Optional<Review>, Review> change) {
        return archive.read(handle -> {
            synchronized (this) {
                Review review = change.apply(find(handle, call));
                handle.useTransaction(transaction -> transaction.execute(
                        SAVE, call.value(), review.calledAt().toEpochMilli(), Documents.write(review)));

                return review;
            }
        });
    }

    @Override
    public CompletableFuture<Archive.Page<Review>> page(Archive.Range range) {
        return archive.page(
                "call_reviews",
                Review.class,
                "",
                null,
                range,
                review -> new Archive.Cursor(review.calledAt(), review.callId().value()));
    }

    @Override
    public CompletableFuture<List<Review>> between(Instant from, Instant until) {
        return archive.read(handle -> reviews(handle.select(
                "SELECT document FROM call_reviews WHERE created_ms >= ? AND created_ms < ?",
                from.toEpochMilli(),
                until.toEpochMilli())));
    }

    @Override
    public CompletableFuture<List<Drawn>> sample(Instant from, Instant until, List<String> typeCodes, int each) {
        return archive.read(handle -> draw(
                handle.createQuery(CALLS)
                        .bindList("types", typeCodes)
                        .bind("from", from.toEpochMilli())
                        .bind("until", until.toEpochMilli())
                        .setFetchSize(200)
                        .map((row, context) -> {
                            String saved = row.getString(2);
                            return Drawn.of(
                                    Documents.read(row.getString(1), Call.class),
                                    saved == null ? null : Documents.read(saved, Review.class));
                        })
                        .list(),
                each));
    }

    /** In the order of a digest of their ids, which nobody chooses and no second request changes. */
    private static List<Drawn> draw(List<Drawn> calls, int each) {
        return calls.stream()
                .collect(Collectors.groupingBy(Drawn::taker, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(own -> own.stream()
                        .sorted(Comparator.comparing(call ->
                                UUID.nameUUIDFromBytes(call.callId().value().getBytes(UTF_8))))
                        .limit(each))
                .toList();
    }

    private static Optional<Review> find(Handle handle, CallId call) {
        return reviews(handle.select("SELECT document FROM call_reviews WHERE id = ?", call.value())).stream()
                .findFirst();
    }

    private static List<Review> reviews(Query query) {
        return query.map((row, context) -> Documents.read(row.getString(1), Review.class))
                .list();
    }
}

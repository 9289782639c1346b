package org.ringback.feature.reviews;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.engine.port.Archive;

/** H10: supervisors' reviews. Periods are of the calls' arrival. Each method fails as {@link Archive}'s reads do. */
public interface Reviews {

    /**
     * A call that was drawn for review.
     *
     * @param reviewed every item has a grade
     * @param ungraded how many have none, or null if no review was begun
     */
    record Drawn(
            CallId callId,
            Instant calledAt,
            String taker,
            boolean reviewed,
            @Nullable Integer ungraded) {
        static Drawn of(Call call, @Nullable Review saved) {
            Integer ungraded = saved == null
                    ? null
                    : (int) saved.items().stream()
                            .filter(item -> item.grade() == null)
                            .count();
            return new Drawn(
                    call.id(), call.arrivedAt(), Review.takerOf(call), ungraded != null && ungraded == 0, ungraded);
        }
    }

    CompletableFuture<Optional<Review>> of(CallId call);

    /** Saves what the change makes of the call's review, or of none. No other change comes between. */
    CompletableFuture<Review> change(CallId call, Function<Optional<Review>, Review> change);

    CompletableFuture<Archive.Page<Review>> page(Archive.Range range);

    CompletableFuture<List<Review>> between(Instant from, Instant until);

    /** Up to so many of each call taker's calls of these types. Asking again gives the same ones. */
    CompletableFuture<List<Drawn>> sample(Instant from, Instant until, List<String> typeCodes, int each);
}

package org.ringback.feature.reviews;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.ringback.core.id.CallId;
import org.ringback.engine.port.Archive;

/** H10: supervisors' reviews. Periods are of the calls' arrival. Each method fails as {@link Archive}'s reads do. */
public interface Reviews {

    /** A call that was drawn for review. */
    record Drawn(CallId callId, Instant calledAt, String taker, boolean reviewed) {}

    CompletableFuture<Optional<Review>> of(CallId call);

    /** Saves what the change makes of the call's review, or of none. No other change comes between. */
    CompletableFuture<Review> change(CallId call, Function<Optional<Review>, Review> change);

    CompletableFuture<Archive.Page<Review>> page(Archive.Range range);

    CompletableFuture<List<Review>> between(Instant from, Instant until);

    /** Up to so many of each call taker's calls of these types. Asking again gives the same ones. */
    CompletableFuture<List<Drawn>> sample(Instant from, Instant until, List<String> typeCodes, int each);
}

package org.ringback.http;

import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import io.github.resilience4j.ratelimiter.RateLimiterRegistry;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Set;
import org.ringback.http.access.Actor;

/**
 * Keeps one runaway script from crowding out the consoles. Each person and each token has an allowance of their own.
 */
final class RateLimit {
    /** These carry the screen pops, and a poll is repeated at each one. */
    private static final Set<String> FREE = Set.of(Routes.BASE + "/events", Routes.BASE + "/changes");

    private final int perSecond;
    private final RateLimiterRegistry limiters;

    RateLimit(int perSecond) {
        this.perSecond = perSecond;
        this.limiters = RateLimiterRegistry.of(RateLimiterConfig.custom()
                .limitForPeriod(perSecond)
                .limitRefreshPeriod(Duration.ofSeconds(1))
                .timeoutDuration(Duration.ZERO)
                .build());
    }

    void admit(RoutingContext context) {
        Actor actor = context.get(Request.ACTOR);
        if (actor != null
                && !FREE.contains(context.normalizedPath())
                && !limiters.rateLimiter(actor.name()).acquirePermission()) {
            context.response().putHeader("Retry-After", "1");
            throw new Problem(429, "That is more than " + perSecond + " requests in a second. Nothing was done.");
        }
        context.next();
    }
}

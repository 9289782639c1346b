package org.ringback.edge.sip;

import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.common.CappedBody;

/** Fetches what a call refers to. The sender chooses those addresses, so only the centre's listed servers are asked. */
final class Fetcher {
    /** RFC 6753: a dereference names no device. */
    private static final String HELD_REQUEST = """
            <locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held" responseTime="%s">
              <locationType exact="false">geodetic civic</locationType>
            </locationRequest>""";

    /** What a server answers when it serves a plain document at that address, and knows no HELD. */
    private static final Set<Integer> TAKES_NO_HELD = Set.of(400, 403, 404, 405, 406, 415, 501);

    private static final String LOCATION_TYPES = "application/held+xml, application/pidf+xml";

    private final CircuitBreakerRegistry breakers = CircuitBreakerRegistry.of(CircuitBreakerConfig.custom()
            .slidingWindowSize(10)
            .minimumNumberOfCalls(10)
            .failureRateThreshold(100)
            .waitDurationInOpenState(Duration.ofSeconds(5))
            .build());
    private final Set<String> allowed;
    private final Duration timeout;
    private @Nullable HttpClient http;

    Fetcher(List<String> servers, Duration timeout) {
        this.allowed =
                servers.stream().flatMap(server -> origin(server).stream()).collect(Collectors.toSet());
        this.timeout = timeout;
    }

    /** The scheme, host and port of an HTTP address. One with a user's name in it has none. */
    static Optional<String> origin(String address) {
        try {
            URI uri = new URI(address);
            String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
            int port = uri.getPort() >= 0 ? uri.getPort() : scheme.equals("https") ? 443 : 80;
            return scheme.matches("https?") && uri.getHost() != null && uri.getUserInfo() == null
                    ? Optional.of(scheme + "://" + uri.getHost().toLowerCase(Locale.ROOT) + ":" + port)
                    : Optional.empty();
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }

    /** @param atOnce whether to ask for what the server already has, and not for the best that it can find */
    CompletableFuture<byte[]> location(String address, boolean atOnce) {
        String held = HELD_REQUEST.formatted(atOnce ? "emergencyRouting" : "emergencyDispatch");
        return fetch(
                        address,
                        request -> request.header("Content-Type", "application/held+xml")
                                .header("Accept", LOCATION_TYPES)
                                .POST(HttpRequest.BodyPublishers.ofString(held)))
                .thenCompose(response -> TAKES_NO_HELD.contains(response.statusCode())
                        ? fetch(address, request -> request.header("Accept", LOCATION_TYPES))
                        : CompletableFuture.completedFuture(response))
                .thenCompose(Fetcher::body);
    }

    CompletableFuture<byte[]> data(String address) {
        return fetch(address, HttpRequest.Builder::GET).thenCompose(Fetcher::body);
    }

    CompletableFuture<byte[]> eido(String address) {
        return fetch(address, request -> request.header("Accept", "application/emergency.eido+json;version=\"1\""))
                .thenCompose(Fetcher::body);
    }

    /** Why a fetch failed, with nothing of the address in it. */
    static String reason(Throwable fault) {
        Throwable cause = fault instanceof CompletionException && fault.getCause() != null ? fault.getCause() : fault;
        if (cause instanceof Unreadable) {
            return String.valueOf(cause.getMessage());
        }
        if (cause instanceof TimeoutException) {
            return "its server did not answer in time";
        }
        return cause instanceof CallNotPermittedException
                ? "its server has been failing"
                : "its server could not be reached";
    }

    private CompletableFuture<HttpResponse<byte[]>> fetch(String address, UnaryOperator<HttpRequest.Builder> method) {
        Optional<String> origin = origin(address);
        if (origin.filter(allowed::contains).isEmpty()) {
            return CompletableFuture.failedFuture(new Unreadable(
                    origin.isEmpty() ? "it is not an HTTP address" : "its server is not on the centre's list"));
        }
        HttpRequest request =
                method.apply(HttpRequest.newBuilder(URI.create(address))).build();
        // Only a server that gives no answer counts against its breaker: one caller's bad address is not its fault.
        return breakers.circuitBreaker(origin.get())
                .executeCompletionStage(() -> send(request))
                .toCompletableFuture();
    }

    private static CompletableFuture<byte[]> body(HttpResponse<byte[]> response) {
        return response.statusCode() == 200
                ? CompletableFuture.completedFuture(response.body())
                : CompletableFuture.failedFuture(new Unreadable("its server answered " + response.statusCode()));
    }

    /** The limit covers the whole answer. The client's own would stop at the headers. */
    private CompletableFuture<HttpResponse<byte[]>> send(HttpRequest request) {
        CompletableFuture<HttpResponse<byte[]>> exchange =
                client().sendAsync(request, info -> new CappedBody(Xml.LARGEST));
        return exchange.copy()
                .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((response, fault) -> exchange.cancel(true));
    }

    /** It follows no redirect, which could lead off the list. */
    private synchronized HttpClient client() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .build();
        }
        return http;
    }
}

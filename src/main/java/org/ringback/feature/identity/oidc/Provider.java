package org.ringback.feature.identity.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.TrustOptions;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.oauth2.OAuth2Auth;
import io.vertx.ext.auth.oauth2.OAuth2AuthorizationURL;
import io.vertx.ext.auth.oauth2.OAuth2FlowType;
import io.vertx.ext.auth.oauth2.OAuth2Options;
import io.vertx.ext.auth.oauth2.Oauth2Credentials;
import io.vertx.ext.auth.oauth2.providers.OpenIDConnectAuth;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.common.TrustedCertificates;
import org.ringback.engine.Threads;

/**
 * The code flow with PKCE, and refresh tokens, by vertx-auth-oauth2. It has an event loop of its own, so that a slow
 * provider delays no screen pop. Each future fails with what {@link ProviderFault#of} reads.
 */
public final class Provider implements AutoCloseable {
    private static final Duration ANSWER_WITHIN = Duration.ofSeconds(10);

    /** The library never forgets a key, so it is set up afresh this often, to drop those that were withdrawn. */
    private static final Duration DISCOVER_EVERY = Duration.ofHours(1);

    private static final int MOST_AT_ONCE = 64;
    private static final int LONGEST_TOKEN = 16_000;

    /** @param expiresAt null unless the provider says */
    public record RefreshToken(Secret secret, @Nullable Instant expiresAt) {}

    public record SignedIn(Vouched person, RefreshToken token) {}

    /**
     * @param token null if the old one stays good. It comes even with a fault, since the old one may then be spent.
     * @param person null if no ID token came, or one with a fault
     */
    public record Renewed(
            @Nullable RefreshToken token,
            @Nullable Vouched person,
            @Nullable ProviderFault fault) {}

    private final SingleSignOnSettings settings;
    private final HttpClientOptions http;
    private final Vertx vertx;
    private final Context loop;
    private final Semaphore underWay = new Semaphore(MOST_AT_ONCE);

    /** Both belong to the event loop. */
    private @Nullable OAuth2Auth client;

    private Instant discoveredAt = Instant.EPOCH;

    /**
     * Asks the provider nothing yet, so the server starts without it.
     *
     * @throws Failure if the certificates cannot be read
     */
    public Provider(SingleSignOnSettings settings) {
        this.settings = settings;
        int seconds = (int) ANSWER_WITHIN.toSeconds();
        http = new HttpClientOptions()
                .setConnectTimeout(seconds * 1000)
                .setIdleTimeout(seconds)
                .setKeepAlive(false);
        if (settings.trust() != null) {
            http.setTrustOptions(TrustOptions.wrap(TrustedCertificates.in(settings.trust(), "singleSignOn.trust")));
        }
        vertx = Threads.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(1)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        loop = vertx.getOrCreateContext();
    }

    /** Whether it answers. This also takes in its new keys. */
    public CompletableFuture<Void> probe() {
        return ask(OAuth2Auth::jWKSet);
    }

    /** Where to send the browser. It fails if the provider is away, since the browser would show only an error. */
    public CompletableFuture<String> addressFor(Attempt attempt) {
        OAuth2AuthorizationURL request = new OAuth2AuthorizationURL()
                .setRedirectUri(settings.returnAddress())
                .setScopes(settings.scopes())
                .setState(attempt.state())
                .putAdditionalParameter("nonce", attempt.nonce())
                .setCodeChallenge(attempt.codeChallenge())
                .setCodeChallengeMethod("S256");
        if (settings.askEachTime()) {
            request.setPrompt("login");
        }
        return askForBrowser(auth -> auth.jWKSet().map(fresh -> auth.authorizeURL(request)));
    }

    public CompletableFuture<SignedIn> redeem(String code, Attempt attempt) {
        Oauth2Credentials credentials = new Oauth2Credentials()
                .setFlow(OAuth2FlowType.AUTH_CODE)
                .setCode(code)
                .setRedirectUri(settings.returnAddress())
                .setCodeVerifier(attempt.codeVerifier());
        return askForBrowser(auth -> auth.authenticate(credentials)
                .compose(answer -> idToken(auth, answer).map(token -> {
                    token.requireFrom(attempt, settings.askEachTime(), Instant.now());
                    return new SignedIn(
                            token.person(settings),
                            refreshToken(answer)
                                    .orElseThrow(() -> ProviderFault.badToken(
                                            "it gave no refresh token, without which no leaver can be noticed")));
                })));
    }

    public CompletableFuture<Renewed> renew(Secret refreshToken) {
        return ask(auth -> auth.refresh(holding(refreshToken)).compose(answer -> {
            RefreshToken next = refreshToken(answer).orElse(null);
            // OpenID Connect Core 1.0, section 12.2, lets it leave the ID token out.
            return answer.principal().containsKey("id_token")
                    ? Future.succeededFuture()
                            .compose(start -> idToken(auth, answer))
                            .map(token -> new Renewed(next, token.person(settings), null))
                            .otherwise(fault -> new Renewed(next, null, ProviderFault.of(fault)))
                    : Future.succeededFuture(new Renewed(next, null, null));
        }));
    }

    public CompletableFuture<Void> revoke(Secret refreshToken) {
        return ask(auth -> auth.revoke(holding(refreshToken), "refresh_token"));
    }

    private Future<IdToken> idToken(OAuth2Auth auth, User answer) {
        if (!(answer.principal().getValue("id_token") instanceof String text)) {
            throw ProviderFault.badToken("it gave no ID token");
        }
        IdToken token = IdToken.read(text);
        token.requireFor(settings, Instant.now());
        // The library sets these attributes only for a token that one of the provider's keys has signed.
        if (answer.attributes().containsKey("idToken")) {
            return Future.succeededFuture(token);
        }
        // The provider may have begun to use a new key.
        return auth.jWKSet()
                .compose(fresh -> auth.authenticate(new TokenCredentials(text))
                        .map(checked -> checked.attributes().containsKey("accessToken"))
                        .otherwise(false))
                .compose(signed -> signed
                        ? Future.succeededFuture(token)
                        : Future.failedFuture(ProviderFault.badToken(
                                "its ID token has no good signature by a key that it publishes")));
    }

    private static Optional<RefreshToken> refreshToken(User answer) {
        JsonObject fields = answer.principal();
        Instant expiresAt = fields.getValue("refresh_expires_in") instanceof Integer seconds && seconds > 0
                ? Instant.now().plusSeconds(seconds)
                : null;
        return fields.getValue("refresh_token") instanceof String token
                        && !token.isEmpty()
                        && token.length() <= LONGEST_TOKEN
                ? Optional.of(new RefreshToken(new Secret(token), expiresAt))
                : Optional.empty();
    }

    private static User holding(Secret refreshToken) {
        return User.create(JsonObject.of("refresh_token", refreshToken.value()));
    }

    /** Anyone can cause these. The limit leaves out the checks of sessions, so that no flood can keep a leaver in. */
    private <T> CompletableFuture<T> askForBrowser(Function<OAuth2Auth, Future<T>> question) {
        if (!underWay.tryAcquire()) {
            return CompletableFuture.failedFuture(
                    new ProviderFault(ProviderFault.Kind.UNAVAILABLE, "too many requests are waiting for it"));
        }
        return ask(question).whenComplete((given, fault) -> underWay.release());
    }

    private <T> CompletableFuture<T> ask(Function<OAuth2Auth, Future<T>> question) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        loop.runOnContext(
                ready -> discovered().compose(question).onComplete(answer::complete, answer::completeExceptionally));
        return answer.orTimeout(ANSWER_WITHIN.toSeconds(), TimeUnit.SECONDS);
    }

    private Future<OAuth2Auth> discovered() {
        if (client != null
                && Duration.between(discoveredAt, Instant.now()).abs().compareTo(DISCOVER_EVERY) < 0) {
            return Future.succeededFuture(client);
        }
        OAuth2Options options = new OAuth2Options()
                .setSite(SingleSignOnSettings.withoutLastSlash(requireNonNull(settings.issuer())))
                .setClientId(settings.clientId())
                // RFC 6749, section 2.3.1, which the library leaves to its user.
                .setClientSecret(
                        URLEncoder.encode(requireNonNull(settings.secret()).value(), UTF_8))
                .setJWTOptions(new JWTOptions().setLeeway((int) IdToken.LEEWAY.toSeconds()))
                .setHttpClientOptions(http);
        return OpenIDConnectAuth.discover(vertx, options).onSuccess(found -> {
            OAuth2Auth old = client;
            if (old != null) {
                vertx.setTimer(2 * ANSWER_WITHIN.toMillis(), unused -> old.close());
            }
            client = found;
            discoveredAt = Instant.now();
        });
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}

package org.ringback.feature.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;
import org.ringback.core.policy.Words;
import org.ringback.feature.identity.oidc.Attempt;
import org.ringback.feature.identity.oidc.Provider;
import org.ringback.feature.identity.oidc.ProviderFault;
import org.ringback.feature.identity.oidc.SingleSignOnSettings;
import org.ringback.feature.identity.oidc.Vouched;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.WebSettings;
import org.ringback.http.access.Audit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The browser's way to the provider, and back. */
final class SingleSignOnRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(SingleSignOnRoutes.class);
    private static final String COOKIE = "ringback-sign-on";

    /** The attempt's secret, and the desk's position in hex. */
    private static final Pattern COOKIE_VALUE = Pattern.compile("([0-9a-f]{48})\\.((?:[0-9a-f]{2}){0,160})");

    /** Why someone comes back to the sign-in page. The cause is for the log, and not for a stranger. */
    enum Reason {
        EXPIRED,
        DENIED,
        UNAVAILABLE,
        BAD_TOKEN,
        NO_ROLE,
        DISABLED
    }

    /**
     * @param name what people call the provider; left out if there is none
     * @param refusal the words for the {@code refused} that was asked about
     */
    record SingleSignOnView(@Nullable String name, @Nullable String refusal) {}

    /** @param url where the browser goes next */
    record SignOnStart(String url) {}

    private final Identities identities;
    private final @Nullable SingleSignOn signOn;
    private final Audit audit;

    SingleSignOnRoutes(Identities identities, @Nullable SingleSignOn signOn, Audit audit) {
        this.identities = identities;
        this.signOn = signOn;
        this.audit = audit;
    }

    void mount(Routes routes) {
        routes.forAnyone(HttpMethod.GET, "/session/sso", "Whether there is single sign-on.")
                .query("refused")
                .unlogged()
                .gives(SingleSignOnView.class, request -> CompletableFuture.completedFuture(offer(request)));
        routes.forAnyone(HttpMethod.POST, "/session/sso", "Starts a single sign-on.")
                .body("position")
                .unlogged()
                .gives(SignOnStart.class, this::start);
    }

    void mount(Router pages) {
        if (signOn != null) {
            pages.get(SingleSignOnSettings.RETURN_PATH).handler(context -> finish(signOn, context));
        }
    }

    private SingleSignOnView offer(Request request) {
        if (signOn == null) {
            return new SingleSignOnView(null, null);
        }
        SingleSignOnSettings settings = signOn.settings;
        return new SingleSignOnView(
                settings.name(),
                Stream.of(Reason.values())
                        .filter(reason -> request.parameter("refused").equals(Optional.of(reason.name())))
                        .map(reason -> words(reason, settings))
                        .findFirst()
                        .orElse(null));
    }

    private static String words(Reason reason, SingleSignOnSettings settings) {
        String ask = "Ask " + Words.sentence(settings.ask());
        return switch (reason) {
            case EXPIRED -> "That sign-in took too long, or was begun elsewhere. Try again.";
            case DENIED ->
                "You were not signed in by " + settings.name() + ". Try again. If it keeps happening: " + ask;
            case UNAVAILABLE ->
                "Ringback cannot use " + settings.name() + " just now. Sign in with a local account. Calls still ring.";
            case BAD_TOKEN ->
                "Ringback could not trust the answer from " + settings.name() + ", and its log says why. " + ask;
            case NO_ROLE -> "You are in no group that may use Ringback. " + ask;
            case DISABLED -> "Your account is disabled in Ringback. " + ask;
        };
    }

    private CompletableFuture<SignOnStart> start(Request request) {
        SessionRoutes.requireJson(request);
        if (signOn == null) {
            throw new Problem(409, "This server has no single sign-on.");
        }
        SingleSignOnSettings settings = signOn.settings;
        String position = requireNonNullElse(SessionRoutes.position(request.body()), "");
        String secret = Secrets.fresh();
        RoutingContext context = request.context();
        context.response()
                .addCookie(cookie(context, secret + "." + HexFormat.of().formatHex(position.getBytes(UTF_8)))
                        .setMaxAge(Attempt.LONGEST.toSeconds()));
        return signOn.provider.addressFor(new Attempt(new Secret(secret))).handle((url, fault) -> {
            if (fault != null) {
                LOG.warn(
                        "A single sign-on could not start: {}",
                        ProviderFault.of(fault).reason());
                throw new Problem(503, words(Reason.UNAVAILABLE, settings));
            }
            return new SignOnStart(url);
        });
    }

    private void finish(SingleSignOn signOn, RoutingContext context) {
        HttpServerRequest request = context.request();
        Matcher begun = COOKIE_VALUE.matcher(Optional.ofNullable(request.getCookie(COOKIE))
                .map(Cookie::getValue)
                .orElse(""));
        Attempt attempt = begun.matches() ? new Attempt(new Secret(begun.group(1))) : null;
        if (attempt == null || !attempt.isAnsweredBy(request.getParam("state", ""))) {
            refuse(context, Reason.EXPIRED, "this browser has no such attempt under way at singleSignOn.url");
            return;
        }
        context.response().addCookie(cookie(context, "").setMaxAge(0));
        String code = request.getParam("code", "");
        if (code.isEmpty()) {
            refuse(
                    context,
                    Reason.DENIED,
                    "the provider said " + request.getParam("error", "nothing") + " "
                            + request.getParam("error_description", ""));
            return;
        }
        String position = new String(HexFormat.of().parseHex(begun.group(2)), UTF_8);
        Future.fromCompletionStage(
                        signOn.redeem(code, attempt)
                                .thenCompose(signedIn -> identities.offLoop(() -> admit(
                                        signOn,
                                        signedIn,
                                        WebSettings.isPosition(position) ? position : null,
                                        context))),
                        context.vertx().getOrCreateContext())
                .onSuccess(refusal -> leave(context, refusal))
                .onFailure(failure -> {
                    ProviderFault fault = ProviderFault.of(failure);
                    Reason reason = switch (fault.kind()) {
                        case UNAVAILABLE -> Reason.UNAVAILABLE;
                        case BAD_TOKEN -> Reason.BAD_TOKEN;
                        case REFUSED -> Reason.DENIED;
                    };
                    refuse(context, reason, fault.reason());
                });
    }

    /** Starts their session, or says why not. */
    private Optional<Reason> admit(
            SingleSignOn signOn, Provider.SignedIn signedIn, @Nullable String position, RoutingContext context) {
        Vouched person = signedIn.person();
        Grant grant = Grant.of(signedIn.token(), Instant.now());
        String from = "from " + context.request().remoteAddress().hostAddress() + ", by single sign-on";
        Optional<AccountList.User> user = signOn.admit(person);
        if (user.isPresent() && !user.get().disabled()) {
            audit.record(user.get().name(), "session.start", from);
            String secret = identities.sessions.start(user.get(), position, grant);
            context.response().addCookie(SessionRoutes.cookie(context, secret));
            return Optional.empty();
        }
        String cause = user.isPresent()
                ? "their account is disabled"
                : "none of their groups has a role: "
                        + ProviderFault.oneLine(person.groups().toString());
        String name = identities
                .accounts
                .current()
                .userWith(person.subject())
                .map(AccountList.User::name)
                .orElse(ProviderFault.oneLine(person.name()) + " (no account)");
        LOG.warn("Refused a single sign-on by {}: {}", name, cause);
        audit.record(name, "session.refused", from + ": " + cause);
        signOn.revoke(grant);
        return Optional.of(user.isPresent() ? Reason.DISABLED : Reason.NO_ROLE);
    }

    private static void refuse(RoutingContext context, Reason reason, String cause) {
        LOG.warn("Refused a single sign-on: {}", ProviderFault.oneLine(cause));
        leave(context, Optional.of(reason));
    }

    private static void leave(RoutingContext context, Optional<Reason> refusal) {
        context.response()
                .setStatusCode(303)
                .putHeader(
                        "Location", refusal.map(reason -> "/?refused=" + reason).orElse("/"))
                .end();
    }

    /** Lax, since the browser comes back from the provider's site. */
    private static Cookie cookie(RoutingContext context, String value) {
        return Cookie.cookie(COOKIE, value)
                .setPath(SingleSignOnSettings.RETURN_PATH)
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(SessionRoutes.isSecure(context.request()));
    }
}

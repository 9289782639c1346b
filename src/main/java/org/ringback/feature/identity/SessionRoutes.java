package org.ringback.feature.identity;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.Words;
import org.ringback.http.Body;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.WebSettings;
import org.ringback.http.access.Actor;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Authenticator;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Role;

/** Signing in and out of the console. */
final class SessionRoutes {
    private static final int LONGEST_CODE = 20;

    private final Routes routes;
    private final Identities identities;
    private final Audit audit;
    private final Supplier<ZoneId> zone;
    private final Throttle throttle = new Throttle(Clock.systemUTC());

    /**
     * @param csrfToken for the header of each write; a token's holder needs none
     * @param endsAt unless a live call keeps it; a wallboard's has none
     * @param signIn how they sign in; left out for a token
     * @param timeZone the centre's, in which a screen shows every time
     */
    record SessionView(
            String name,
            @Nullable PositionId position,
            List<Permission> permissions,
            @Nullable String csrfToken,
            @Nullable Instant endsAt,
            String timeZone,
            @Nullable SignInMethod signIn) {}

    /**
     * A key for an authenticator app, which counts once a code from it has been given.
     *
     * @param qrCode the URI, as rows of 1 for dark and 0 for light
     */
    record NewTotp(String key, String uri, List<String> qrCode) {}

    record SignedOut() {}

    SessionRoutes(Routes routes, Identities identities, Audit audit, Supplier<ZoneId> zone) {
        this.routes = routes;
        this.identities = identities;
        this.audit = audit;
        this.zone = zone;
    }

    void mount() {
        routes.forAnyone(HttpMethod.POST, "/session", "Signs in, and sets the session's cookie.")
                .body("name", "password", "code", "position")
                .unlogged()
                .gives(SessionView.class, this::signIn);
        routes.forAnyRole(HttpMethod.GET, "/session", "Who you are, and what you may do.")
                .gives(SessionView.class, request -> CompletableFuture.completedFuture(whoIs(request)));
        routes.forAnyRole(HttpMethod.POST, "/session/position", "Moves the session to a position, or to none.")
                .body("position")
                .gives(SessionView.class, this::move);
        routes.forAnyRole(HttpMethod.POST, "/session/password", "Changes your password, and ends your other sessions.")
                .body("password", "newPassword")
                .gives(SessionView.class, this::changePassword);
        routes.forAnyRole(
                        HttpMethod.POST,
                        "/session/totp/new",
                        "Makes a key for an authenticator app, and keeps nothing.")
                .unlogged()
                .gives(NewTotp.class, this::offerTotp);
        routes.forAnyRole(HttpMethod.POST, "/session/totp", "Asks for that app's code at each sign-in from now on.")
                .body("password", "key", "code")
                .gives(SessionView.class, this::addTotp);
        routes.forAnyRole(HttpMethod.POST, "/session/totp/remove", "Stops asking for a code.")
                .body("password", "code")
                .gives(SessionView.class, this::removeTotp);
        routes.forAnyRole(HttpMethod.POST, "/session/end", "Signs out.").gives(SignedOut.class, this::signOut);
    }

    /** Another site's page can post a form to a route that needs no sign-in, but not with this type. */
    static void requireJson(Request request) {
        if (!requireNonNullElse(request.context().request().getHeader("Content-Type"), "")
                .startsWith("application/json")) {
            throw new Problem(415, "Send the body as application/json.");
        }
    }

    private CompletableFuture<SessionView> signIn(Request request) {
        requireJson(request);
        String position = position(request.body());
        return asVerified(request, request.body().text("name", 200), true, user -> {
            audit.record(user.name(), "session.start", "from " + address(request));
            return start(request, user, position);
        });
    }

    private CompletableFuture<SessionView> changePassword(Request request) {
        localUser(request);
        String next = request.body().verbatim("newPassword");
        String position = Objects.toString(request.actor().position(), null);
        return asVerified(
                request,
                request.by(),
                false,
                user -> start(request, identities.accounts.setPassword(user.name(), next), position));
    }

    private CompletableFuture<NewTotp> offerTotp(Request request) {
        String name = localUser(request).name();
        return identities.offLoop(() -> {
            String key = Totp.freshKey();
            String uri = Totp.uri(name, key);
            return new NewTotp(key, uri, Totp.qrCode(uri));
        });
    }

    private CompletableFuture<SessionView> addTotp(Request request) {
        Refusal.unless(localUser(request).totp() == null, "You have an authenticator app already. Remove it first.");
        String key = request.body().text("key");
        if (!Totp.isKey(key)) {
            throw Problem.inField("key", "must be 32 characters of base 32");
        }
        String code = request.body().text("code", LONGEST_CODE);
        if (Totp.stepOf(key, code, Instant.now()).isEmpty()) {
            throw Problem.badRequest("That is not the app's present code. Check the phone's clock, and try the next.");
        }
        return asVerified(request, request.by(), false, user -> {
            identities.accounts.takeCode(identities.accounts.setTotp(user.name(), key), code, Instant.now());
            return view(secret(request));
        });
    }

    private CompletableFuture<SessionView> removeTotp(Request request) {
        Refusal.unless(localUser(request).totp() != null, "You have no authenticator app.");
        request.body().text("code", LONGEST_CODE);
        return asVerified(request, request.by(), true, user -> {
            identities.accounts.setTotp(user.name(), null);
            return view(secret(request));
        });
    }

    private AccountList.User localUser(Request request) {
        secret(request);
        return identities.accounts.current().user(request.by()).orElseThrow().requireLocal();
    }

    /** @param withCode whether a user who has an authenticator app must give its code too */
    private CompletableFuture<SessionView> asVerified(
            Request request, String name, boolean withCode, Function<AccountList.User, SessionView> then) {
        Optional<String> code = request.body().optionalText("code");
        String password = request.body().verbatim("password");
        String address = address(request);
        Duration wait = throttle.attempt(name, address);
        if (!wait.isZero()) {
            long seconds = wait.plusMillis(999).toSeconds();
            request.context().response().putHeader("Retry-After", String.valueOf(seconds));
            throw new Problem(429, "Too many wrong tries. Wait " + Words.seconds(Duration.ofSeconds(seconds)) + ".");
        }
        return identities.offLoop(() -> {
            Optional<AccountList.User> user = identities.accounts.verify(name, password);
            if (user.isEmpty()) {
                // A name that nobody has may be a password typed in the wrong field.
                String known = identities
                        .accounts
                        .current()
                        .user(name)
                        .map(AccountList.User::name)
                        .orElse("an unknown name");
                audit.record(known, "session.refused", "from " + address);
                throw new Problem(403, "That name and password do not match.");
            }
            if (withCode && user.get().totp() != null) {
                if (code.isEmpty()) {
                    throttle.withdraw(name, address);
                    throw new Problem(401, "Send \"code\" too.", "Enter the code from your authenticator app.");
                }
                if (!identities.accounts.takeCode(user.get(), code.get(), Instant.now())) {
                    audit.record(user.get().name(), "session.refused", "from " + address + ": a wrong code");
                    throw new Problem(403, "That code is wrong, or has been used. Wait for the next.");
                }
            }
            throttle.succeeded(name, address);
            return then.apply(user.get());
        });
    }

    private SessionView start(Request request, AccountList.User user, @Nullable String position) {
        Identities.sessionOf(request.context().request()).ifPresent(identities::signOut);
        String secret = identities.sessions.start(user, position);
        request.context().response().addCookie(cookie(request.context(), secret));
        return view(secret);
    }

    private CompletableFuture<SessionView> move(Request request) {
        String secret = secret(request);
        identities.sessions.move(secret, position(request.body()));
        return identities.offLoop(() -> view(secret));
    }

    private CompletableFuture<SignedOut> signOut(Request request) {
        identities.signOut(secret(request));
        request.context().response().addCookie(cookie(request.context(), "").setMaxAge(0));
        return identities.offLoop(SignedOut::new);
    }

    private SessionView whoIs(Request request) {
        Actor actor = request.actor();
        return Identities.sessionOf(request.context().request())
                .map(this::view)
                .orElseGet(() -> new SessionView(
                        actor.name(),
                        actor.position(),
                        sorted(actor.permissions()),
                        null,
                        null,
                        zone.get().getId(),
                        null));
    }

    private SessionView view(String secret) {
        Sessions.SignIn session =
                identities.sessions.use(secret).orElseThrow(() -> new Problem(401, "The session has ended."));
        AccountList.User user =
                identities.accounts.current().user(session.user()).orElseThrow();
        return new SessionView(
                session.user(),
                session.seat(),
                sorted(Role.permissionsOf(user.roles())),
                Identities.csrfToken(secret),
                identities.sessions.latestEndOf(session).orElse(null),
                zone.get().getId(),
                SignInMethod.of(user));
    }

    static @Nullable String position(Body body) {
        return body.optional(
                        "position",
                        WebSettings.POSITION,
                        text -> Optional.of(text).filter(WebSettings::isPosition))
                .orElse(null);
    }

    private static String secret(Request request) {
        return Identities.sessionOf(request.context().request())
                .orElseThrow(() -> new Problem(409, "A token has no session."));
    }

    static Cookie cookie(RoutingContext context, String secret) {
        return Cookie.cookie(Authenticator.COOKIE, secret)
                .setPath("/")
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.STRICT)
                .setSecure(isSecure(context.request()));
    }

    static boolean isSecure(HttpServerRequest request) {
        return request.isSSL() || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"));
    }

    private static String address(Request request) {
        return request.context().request().remoteAddress().hostAddress();
    }

    private static List<Permission> sorted(Set<Permission> permissions) {
        return permissions.stream().sorted().toList();
    }
}

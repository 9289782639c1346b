package org.ringback.feature.identity;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;
import org.ringback.core.id.PositionId;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.position.Presence;
import org.ringback.core.turn.Event;
import org.ringback.engine.Failure;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.feature.identity.oidc.SingleSignOnSettings;
import org.ringback.http.Problem;
import org.ringback.http.Routes;
import org.ringback.http.WebSettings;
import org.ringback.http.access.Actor;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Authenticator;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Role;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.copy.RowType;

/** Works out who a request comes from: the holder of a token, or a person with a session's cookie. */
public final class Identities implements Authenticator, AutoCloseable {

    /** Accounts come first, since a session whose user is unknown is ended. */
    public static final List<RowType<?>> TABLES = List.of(AccountRow.TYPE, SessionRow.TYPE);

    static final String COMMAND_LINE = "the command line";

    private static final int SAVE_EVERY_SECONDS = 20;
    private static final int MOST_WAITING = 64;

    final Accounts accounts;
    final Sessions sessions;
    final List<WebSettings.Token> configured;

    private final @Nullable SingleSignOn signOn;
    private final SingleSignOnRoutes signOnRoutes;
    private final LocalCopies copies;
    private final Consumer<Event> inbox;
    private final Audit audit;
    private final Health.Part health;
    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.ACCOUNTS);
    private final AtomicInteger waiting = new AtomicInteger();
    private @Nullable Set<Presence> reported;
    private Map<String, Long> audited;

    public Identities(
            LocalCopies copies,
            WebSettings settings,
            SingleSignOnSettings provider,
            Feed feed,
            Consumer<Event> inbox,
            Audit audit,
            Health health) {
        LiveCalls calls = new LiveCalls();
        feed.onRecords(calls::see);
        feed.onFloor(calls::see);
        this.accounts = Accounts.ofServer(copies);
        this.copies = copies;
        this.sessions = new Sessions(copies, accounts::current, settings.sessions(), calls, Clock.systemUTC());
        this.configured = settings.tokens();
        this.inbox = inbox;
        this.audit = audit;
        this.health = health.part("accounts");
        signOn = provider.issuer() == null ? null : new SingleSignOn(provider, this, audit, health);
        signOnRoutes = new SingleSignOnRoutes(this, signOn, audit);
        if (signOn == null) {
            // Nobody is left to ask whether these people still work here.
            sessions.granted().forEach(it -> sessions.changeGrant(it.digest(), grant -> grant.refused(Instant.now())));
        }
        read();
        audited = accounts.changedByCommand();
        reportPresence();
        thread.scheduleWithFixedDelay(this::noticeChanges, 1, 1, TimeUnit.SECONDS);
        thread.scheduleWithFixedDelay(sessions::save, SAVE_EVERY_SECONDS, SAVE_EVERY_SECONDS, TimeUnit.SECONDS);
    }

    /** Signing in and out, and the administration of accounts. */
    public void mount(Routes routes, Supplier<ZoneId> zone) {
        new SessionRoutes(routes, this, audit, zone).mount();
        new AccountRoutes(routes, this, audit).mount();
        signOnRoutes.mount(routes);
    }

    /** Where the provider sends a browser back, which is outside the API. */
    public void mount(Router pages) {
        signOnRoutes.mount(pages);
    }

    /** Begins to ask the provider about those who are signed in through it. */
    public void start() {
        if (signOn != null) {
            signOn.start();
        }
    }

    void signOut(String secret) {
        Optional<Grant> grant = sessions.end(secret).map(Sessions.SignIn::grant);
        if (signOn != null) {
            grant.ifPresent(signOn::revoke);
        }
    }

    @Override
    public Optional<Actor> identify(HttpServerRequest request) {
        return bearer(request)
                .flatMap(this::holderOf)
                .or(() -> sessionOf(request).flatMap(sessions::use).flatMap(this::personOf));
    }

    /** A browser sends the cookie with any site's request, but only the console can have read the token. */
    @Override
    public void refuseForgery(HttpServerRequest request) {
        String given = requireNonNullElse(request.getHeader(CSRF_HEADER), "");
        if (sessionOf(request)
                .filter(secret -> !new Secret(csrfToken(secret)).matches(given))
                .isPresent()) {
            throw new Problem(
                    403,
                    "Send the session's csrfToken as " + CSRF_HEADER + ".",
                    "This window is out of date. Reload it.");
        }
    }

    /** The secret in the cookie, unless the request has a token. */
    static Optional<String> sessionOf(HttpServerRequest request) {
        return Optional.ofNullable(request.getCookie(COOKIE))
                .filter(cookie -> bearer(request).isEmpty())
                .map(Cookie::getValue);
    }

    /** Any other scheme belongs to a proxy in front. */
    private static Optional<String> bearer(HttpServerRequest request) {
        return Optional.ofNullable(request.getHeader("Authorization"))
                .filter(header -> header.regionMatches(true, 0, "Bearer ", 0, 7))
                .map(header -> header.substring(7).strip());
    }

    static String csrfToken(String sessionSecret) {
        return Secrets.digest("csrf " + sessionSecret);
    }

    /**
     * Hashing and the files are slow, so they have a thread apart from the screen pops. What the work changes is stored
     * before its result is given.
     */
    <T> CompletableFuture<T> offLoop(Supplier<T> work) {
        if (waiting.get() >= MOST_WAITING) {
            throw new Problem(429, "Too many people are signing in at once. Try again in a moment.");
        }
        return onOwnThread(work).thenCompose(result -> copies.handedOn().thenApply(shared -> result));
    }

    /** The same for Ringback's own work, which is never turned away, and does not wait for the other server. */
    <T> CompletableFuture<T> onOwnThread(Supplier<T> work) {
        waiting.incrementAndGet();
        return CompletableFuture.supplyAsync(
                () -> {
                    waiting.decrementAndGet();
                    noticeChanges();
                    T result = work.get();
                    sessions.save();
                    reportPresence();
                    return result;
                },
                thread);
    }

    private Optional<Actor> holderOf(String secret) {
        return configured.stream()
                .filter(token -> token.secret().matches(secret))
                .findFirst()
                .map(token -> actor(token.name(), token.position(), token.allRoles()))
                .or(() -> accounts.current()
                        .tokenWith(secret)
                        .map(token -> actor(token.name(), token.position(), token.roles())));
    }

    private Optional<Actor> personOf(Sessions.SignIn session) {
        return accounts.current()
                .user(session.user())
                .map(user -> actor(user.name(), session.position(), user.roles()));
    }

    private static Actor actor(String name, @Nullable String position, List<Role> roles) {
        return new Actor(name, position == null ? null : new PositionId(position), Role.permissionsOf(roles));
    }

    /** The command line changes accounts while the server runs. */
    private void noticeChanges() {
        read();
        Map<String, Long> before = audited;
        Map<String, Long> now = accounts.changedByCommand();
        audited = now;
        accounts.current().users().stream()
                .filter(user -> !Objects.equals(before.get(user.name()), now.get(user.name())))
                .forEach(user -> audit.record(COMMAND_LINE, "users.change", user.name() + ": " + user.roles()));
        reportPresence();
    }

    /** Tells the rules who is at which position, so that no call is credited to someone who has gone. */
    private void reportPresence() {
        Set<Presence> present = Stream.of(
                        configured.stream().map(token -> actor(token.name(), token.position(), token.allRoles())),
                        accounts.current().tokens().stream()
                                .map(token -> actor(token.name(), token.position(), token.roles())),
                        sessions.inUse().flatMap(session -> personOf(session).stream()))
                .flatMap(Function.identity())
                .filter(actor -> actor.may(Permission.TAKE_CALLS))
                .flatMap(actor -> Stream.ofNullable(actor.position()).map(at -> new Presence(at, actor.name())))
                .collect(Collectors.toUnmodifiableSet());
        if (!present.equals(reported)) {
            reported = present;
            inbox.accept(new PositionEvent.Present(present));
        }
    }

    /** A damaged file stops no callback: those who were known stay known. */
    private void read() {
        try {
            boolean none = accounts.refresh().users().isEmpty();
            if (copies.isFailing() && accounts.unsent() > 0) {
                health.down("Changes to accounts wait for the database. Until then, only this server has them.");
            } else {
                health.up(none ? "nobody can sign in yet; see `ringback user add`" : "read");
            }
        } catch (Failure unreadable) {
            health.down(requireNonNullElse(unreadable.getMessage(), ""));
        }
    }

    @Override
    public void close() {
        if (signOn != null) {
            signOn.close();
        }
        Threads.finish(thread);
        sessions.save();
    }
}

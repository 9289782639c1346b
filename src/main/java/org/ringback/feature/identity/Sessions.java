package org.ringback.feature.identity;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.JsonFile;
import org.ringback.common.Secrets;
import org.ringback.core.id.PositionId;
import org.ringback.engine.Failure;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Role;
import org.ringback.http.access.SessionLimits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who is signed in. Only {@link #save} and the constructor touch the disk. */
final class Sessions {
    private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);

    /** Time to finish the notes, when a session has run out under a call. */
    static final Duration GRACE = Duration.ofMinutes(5);

    /** A session that ran out longer ago than this while the server was down is not one that a call is keeping. */
    private static final Duration LONGEST_OUTAGE = Duration.ofHours(1);

    /**
     * @param digest of the cookie
     * @param passwordDigest ties it to the password that opened it
     * @param keptUntil by a live call
     */
    @RecordBuilder
    public record SignIn(
            String digest,
            String user,
            String passwordDigest,
            @Nullable String position,
            Instant startedAt,
            Instant usedAt,
            Instant keptUntil)
            implements SessionsSignInBuilder.With {
        public @Nullable PositionId seat() {
            return position == null ? null : new PositionId(position);
        }
    }

    record Saved(Instant at, List<SignIn> sessions) {}

    private final Map<String, SignIn> open = new ConcurrentHashMap<>();
    private final JsonFile<Saved> file;
    private final Supplier<AccountList> accounts;
    private final SessionLimits limits;
    private final LiveCalls calls;
    private final InstantSource clock;

    Sessions(
            Path dataFolder,
            Supplier<AccountList> accounts,
            SessionLimits limits,
            LiveCalls calls,
            InstantSource clock) {
        this.file = new JsonFile<>(dataFolder.resolve("sessions.json"), Saved.class);
        this.accounts = accounts;
        this.limits = limits;
        this.calls = calls;
        this.clock = clock;
        try {
            file.read().ifPresent(this::restore);
        } catch (Failure unreadable) {
            LOG.warn("Everyone must sign in again: {}", unreadable.getMessage());
        }
    }

    /** Time while the server was down does not count as idle. */
    private void restore(Saved saved) {
        Instant now = clock.instant();
        Duration outage = Duration.between(saved.at(), now);
        saved.sessions().stream()
                .map(session -> outage.compareTo(LONGEST_OUTAGE) < 0
                        ? session.withUsedAt(session.usedAt().plus(outage))
                        : session)
                .filter(session -> endOf(session).plus(LONGEST_OUTAGE).isAfter(now))
                .forEach(session -> open.put(session.digest(), session));
    }

    /** Gives the secret for the cookie. */
    String start(AccountList.User user, @Nullable String position) {
        String secret = Secrets.fresh();
        Instant now = clock.instant();
        SignIn session = new SignIn(
                Secrets.digest(secret), user.name(), Secrets.digest(user.passwordHash()), position, now, now, now);
        open.put(session.digest(), session);
        return secret;
    }

    /** The session, if it still holds. This counts as a use of it. */
    Optional<SignIn> use(String secret) {
        return Optional.ofNullable(open.computeIfPresent(
                Secrets.digest(secret),
                (digest, session) -> review(session)
                        .map(kept -> kept.withUsedAt(clock.instant()))
                        .orElse(null)));
    }

    /** Those that hold and are not idle. A desk's calls can keep an idle one long after its person has left. */
    Stream<SignIn> inUse() {
        Instant idleSince = clock.instant().minus(limits.idle());
        return open.values().stream()
                .filter(session -> session.usedAt().isAfter(idleSince))
                .flatMap(session -> review(session).stream());
    }

    void move(String secret, @Nullable String position) {
        open.computeIfPresent(Secrets.digest(secret), (digest, session) -> session.withPosition(position));
    }

    void end(String secret) {
        open.remove(Secrets.digest(secret));
    }

    /** When it ends, unless it is used again or a call keeps it. */
    private Instant endOf(SignIn session) {
        return Collections.max(List.of(ranOutAt(session), session.keptUntil()));
    }

    /** When it ends however much it is used, unless a call keeps it. */
    Optional<Instant> latestEndOf(SignIn session) {
        return endOfShift(session).map(end -> Collections.max(List.of(end, session.keptUntil())));
    }

    /** There is none for a wallboard's user, who can change nothing and sees no caller. */
    private Optional<Instant> endOfShift(SignIn session) {
        boolean readsFiguresOnly = accounts.get()
                .user(session.user())
                .filter(user -> Role.permissionsOf(user.roles()).equals(Set.of(Permission.READ_REPORTS)))
                .isPresent();
        return readsFiguresOnly
                ? Optional.empty()
                : Optional.of(session.startedAt().plus(limits.longest()));
    }

    /** Drops the sessions that are over, and writes the rest. A failure costs only a sign-in after a restart. */
    synchronized void save() {
        open.keySet()
                .forEach(key -> open.computeIfPresent(
                        key, (digest, session) -> review(session).orElse(null)));
        try {
            if (!open.isEmpty() || Files.exists(file.path())) {
                file.write(new Saved(clock.instant(), List.copyOf(open.values())));
            }
        } catch (IOException fault) {
            LOG.warn("Cannot write {}: {}", file.path(), Failure.reason(fault));
        }
    }

    private Instant ranOutAt(SignIn session) {
        Instant idleAt = session.usedAt().plus(limits.idle());
        return endOfShift(session).filter(idleAt::isAfter).orElse(idleAt);
    }

    private Optional<SignIn> review(SignIn session) {
        Instant now = clock.instant();
        boolean stillTheirs = accounts.get()
                .user(session.user())
                .filter(user ->
                        !user.disabled() && Secrets.digest(user.passwordHash()).equals(session.passwordDigest()))
                .isPresent();
        SignIn kept =
                calls.concern(session.seat(), ranOutAt(session)) ? session.withKeptUntil(now.plus(GRACE)) : session;
        return Optional.of(kept).filter(it -> stillTheirs && now.isBefore(endOf(it)));
    }
}

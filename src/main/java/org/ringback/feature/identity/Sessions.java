package org.ringback.feature.identity;

import static java.util.Objects.requireNonNull;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.id.PositionId;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Role;
import org.ringback.http.access.SessionLimits;
import org.ringback.storage.copy.CopiedTable;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.copy.RowType;

/** Who is signed in. Only {@link #save} touches the disk. */
final class Sessions {
    /** How stale the stored time of a session's last use may be before it is written again. */
    private static final Duration RESAVE_AFTER = Duration.ofSeconds(15);

    /** Time to finish the notes, when a session has run out under a call. */
    static final Duration GRACE = Duration.ofMinutes(5);

    /** The longest that a live call keeps the session of someone whom the provider no longer vouches for. */
    static final Duration LEAVER_GRACE = Duration.ofMinutes(15);

    /** A session that ran out longer ago than this while the server was down is not one that a call is keeping. */
    private static final Duration LONGEST_OUTAGE = Duration.ofHours(1);

    /**
     * @param digest of the cookie
     * @param passwordDigest ties it to the password that opened it
     * @param keptUntil by a live call
     * @param grant null unless it came by single sign-on
     */
    @RecordBuilder
    public record SignIn(
            String digest,
            String user,
            String passwordDigest,
            @Nullable String position,
            Instant startedAt,
            Instant usedAt,
            Instant keptUntil,
            @Nullable Grant grant)
            implements SessionsSignInBuilder.With {
        public @Nullable PositionId seat() {
            return position == null ? null : new PositionId(position);
        }
    }

    /** The file of a release before format 13, which must have every field of these. */
    record Saved(Instant at, List<Session> sessions) {
        record Session(
                String digest,
                String user,
                String passwordDigest,
                @Nullable String position,
                Instant startedAt,
                Instant usedAt,
                Instant keptUntil) {
            SignIn signIn() {
                return new SignIn(digest, user, passwordDigest, position, startedAt, usedAt, keptUntil, null);
            }
        }
    }

    private final Map<String, SignIn> open = new ConcurrentHashMap<>();
    private final Set<String> signedOut = ConcurrentHashMap.newKeySet();
    private final CopiedTable<SessionRow> table;
    private final Supplier<AccountList> accounts;
    private final SessionLimits limits;
    private final LiveCalls calls;
    private final InstantSource clock;

    Sessions(
            LocalCopies copies,
            Supplier<AccountList> accounts,
            SessionLimits limits,
            LiveCalls calls,
            InstantSource clock) {
        this.table = copies.table(SessionRow.TYPE);
        this.accounts = accounts;
        this.limits = limits;
        this.calls = calls;
        this.clock = clock;
        table.all().stream().filter(row -> row.state() == SessionRow.State.OPEN).forEach(this::restore);
    }

    /** Time while the server was down does not count as idle. */
    private void restore(SessionRow row) {
        Instant now = clock.instant();
        Duration outage = Duration.between(row.savedAt(), now);
        SignIn session = outage.compareTo(LONGEST_OUTAGE) < 0
                ? row.signIn().withUsedAt(row.signIn().usedAt().plus(outage))
                : row.signIn();
        if (endOf(session).plus(LONGEST_OUTAGE).isAfter(now)) {
            open.put(session.digest(), session);
        }
    }

    /** Gives the secret for the cookie. */
    String start(AccountList.User user, @Nullable String position) {
        return start(user, position, null);
    }

    String start(AccountList.User user, @Nullable String position, @Nullable Grant grant) {
        String secret = Secrets.fresh();
        Instant now = clock.instant();
        SignIn session = new SignIn(
                Secrets.digest(secret), user.name(), user.credentialDigest(), position, now, now, now, grant);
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

    /** Gives the session, if there was one. */
    Optional<SignIn> end(String secret) {
        Optional<SignIn> ended = Optional.ofNullable(open.remove(Secrets.digest(secret)));
        ended.ifPresent(session -> signedOut.add(session.digest()));
        return ended;
    }

    /** Those that came by single sign-on, and still hold. */
    List<SignIn> granted() {
        return open.values().stream()
                .filter(session -> session.grant() != null && review(session).isPresent())
                .toList();
    }

    /** False if the session has ended meanwhile. */
    boolean changeGrant(String digest, UnaryOperator<Grant> change) {
        return open.computeIfPresent(
                        digest, (same, session) -> session.withGrant(change.apply(requireNonNull(session.grant()))))
                != null;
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

    /** Drops the sessions that are over, and writes what has changed. */
    synchronized void save() {
        open.keySet()
                .forEach(key -> open.computeIfPresent(
                        key, (digest, session) -> review(session).orElse(null)));
        Set<String> ended = Set.copyOf(signedOut);
        List<SessionRow> changed = new ArrayList<>();
        open.values().stream().filter(this::needsSaving).forEach(it -> changed.add(row(it, SessionRow.State.OPEN)));
        for (SessionRow row : table.all()) {
            SignIn session = row.signIn();
            if (row.state() != SessionRow.State.ENDED && (ended.contains(session.digest()) || isShutOut(session))) {
                changed.add(row(session, SessionRow.State.ENDED));
            } else if (row.state() == SessionRow.State.OPEN && !open.containsKey(session.digest())) {
                changed.add(row(session, SessionRow.State.LAPSED));
            }
        }
        table.put(changed);
        signedOut.removeAll(ended);
    }

    private boolean needsSaving(SignIn session) {
        return table.get(session.digest())
                .filter(row -> row.state() == SessionRow.State.OPEN
                        && Objects.equals(row.signIn().position(), session.position())
                        && Objects.equals(row.signIn().grant(), session.grant())
                        && Duration.between(row.savedAt(), clock.instant())
                                        .abs()
                                        .compareTo(RESAVE_AFTER)
                                < 0)
                .isEmpty();
    }

    private SessionRow row(SignIn session, SessionRow.State state) {
        Instant now = clock.instant();
        long last = table.get(session.digest()).map(SessionRow::version).orElse(0L);
        Instant until = now.plus(limits.idle()).plus(LONGEST_OUTAGE.multipliedBy(3));
        Grant grant = session.grant();
        SignIn kept = grant == null || state == SessionRow.State.OPEN
                ? session
                : session.withGrant(grant.withRefreshToken(null));
        return new SessionRow(kept, state, now, until, RowType.versionAfter(last));
    }

    private boolean isShutOut(SignIn session) {
        return accounts.get()
                .user(session.user())
                .filter(user -> !user.disabled() && user.credentialDigest().equals(session.passwordDigest()))
                .isEmpty();
    }

    /** A provider also refuses when its own session runs out, which must not blank a screen in the middle of a call. */
    private boolean hasLeft(SignIn session, Instant now) {
        Instant refusedAt = session.grant() == null ? null : session.grant().refusedAt();
        return refusedAt != null
                && !(now.isBefore(refusedAt.plus(LEAVER_GRACE)) && calls.concern(session.seat(), refusedAt));
    }

    private Instant ranOutAt(SignIn session) {
        Instant idleAt = session.usedAt().plus(limits.idle());
        return endOfShift(session).filter(idleAt::isAfter).orElse(idleAt);
    }

    private Optional<SignIn> review(SignIn session) {
        Instant now = clock.instant();
        boolean stillTheirs = !isShutOut(session)
                && !hasLeft(session, now)
                && table.get(session.digest())
                        .filter(row -> row.state() == SessionRow.State.ENDED)
                        .isEmpty();
        SignIn kept =
                calls.concern(session.seat(), ranOutAt(session)) ? session.withKeptUntil(now.plus(GRACE)) : session;
        return Optional.of(kept).filter(it -> stillTheirs && now.isBefore(endOf(it)));
    }
}

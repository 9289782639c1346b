package org.ringback.feature.identity;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.feature.identity.oidc.Attempt;
import org.ringback.feature.identity.oidc.Provider;
import org.ringback.feature.identity.oidc.ProviderFault;
import org.ringback.feature.identity.oidc.SingleSignOnSettings;
import org.ringback.feature.identity.oidc.Vouched;
import org.ringback.http.WebSettings;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Role;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets in those whom the provider vouches for, and asks it again about each of their sessions. Only its own refusal
 * ends one: no request from a screen ever waits for it.
 */
final class SingleSignOn implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SingleSignOn.class);
    private static final String BY = "the sign-on provider";
    private static final Duration RETRY_EVERY = Duration.ofSeconds(30);
    private static final int CHECKS_AT_ONCE = 8;

    final SingleSignOnSettings settings;
    final Provider provider;
    private final Identities identities;
    private final Audit audit;
    private final Health.Part health;
    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.SIGN_ON);

    /** When each session's last check failed, by its digest. */
    private final Map<String, Instant> failedAt = new ConcurrentHashMap<>();

    private Instant probedAt = Instant.EPOCH;
    private @Nullable String probeFault;
    private volatile @Nullable String checkFault;
    private volatile @Nullable ClientRefusal clientRefusal;

    private record ClientRefusal(Instant at, String reason) {}

    SingleSignOn(SingleSignOnSettings settings, Identities identities, Audit audit, Health health) {
        this.settings = settings;
        this.provider = new Provider(settings);
        this.identities = identities;
        this.audit = audit;
        this.health = health.part("single sign-on");
        this.health.up("asking the provider");
    }

    void start() {
        thread.scheduleWithFixedDelay(this::review, 0, 500, TimeUnit.MILLISECONDS);
    }

    /** The probe sends no secret, so with nobody signed in, only this shows that it is wrong. */
    CompletableFuture<Provider.SignedIn> redeem(String code, Attempt attempt) {
        return provider.redeem(code, attempt).whenComplete((signedIn, failure) -> {
            if (failure == null) {
                clientRefusal = null;
            } else if (ProviderFault.of(failure).isAboutClient()) {
                clientRefusal = new ClientRefusal(
                        Instant.now(), ProviderFault.of(failure).reason());
            }
        });
    }

    /** Their account, with the roles of their groups. Empty if those give none. It runs on the accounts' thread. */
    Optional<AccountList.User> admit(Vouched person) {
        List<Role> roles = settings.rolesOf(person.groups());
        if (roles.isEmpty()) {
            return Optional.empty();
        }
        Optional<AccountList.User> before = identities.accounts.current().userWith(person.subject());
        AccountList.User user = identities.accounts.vouchedFor(person, roles, this::isReserved);
        if (before.filter(known -> known.roles().equals(roles)).isEmpty()) {
            audit.record(BY, before.isEmpty() ? "users.add" : "users.roles", user.name() + ": " + roles);
        }
        return Optional.of(user);
    }

    private boolean isReserved(String name) {
        return Stream.concat(
                        Stream.of("Ringback", BY, Identities.COMMAND_LINE),
                        identities.configured.stream().map(WebSettings.Token::name))
                .anyMatch(name::equalsIgnoreCase);
    }

    /** Nobody waits for it. A token that the provider does not hear of runs out by itself. */
    void revoke(Grant grant) {
        if (grant.refreshToken() != null) {
            provider.revoke(new Secret(grant.refreshToken())).exceptionally(fault -> {
                LOG.debug(
                        "A refresh token was not revoked: {}",
                        ProviderFault.of(fault).reason());
                return null;
            });
        }
    }

    private void review() {
        Instant now = Instant.now();
        Duration retry = Collections.min(List.of(RETRY_EVERY, settings.checkEvery()));
        if (Duration.between(probedAt, now).abs().compareTo(retry) >= 0) {
            probedAt = now;
            probeFault = provider.probe()
                    .handle((answered, fault) -> Optional.ofNullable(fault)
                            .map(it -> ProviderFault.of(it).reason()))
                    .join()
                    .orElse(null);
        }
        List<Sessions.SignIn> granted = identities.sessions.granted();
        failedAt.keySet()
                .retainAll(granted.stream().map(Sessions.SignIn::digest).collect(toSet()));
        // Those that have waited longest go first, so that a few which always fail keep no other from its turn.
        CompletableFuture.allOf(granted.stream()
                        .filter(session -> requireNonNull(session.grant()).isDue(settings.checkEvery(), now))
                        .filter(session -> Duration.between(lastFailure(session), now)
                                        .abs()
                                        .compareTo(retry)
                                >= 0)
                        .sorted(comparing(this::lastFailure))
                        .limit(thread.isShutdown() ? 0 : CHECKS_AT_ONCE)
                        .map(this::check)
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        String fault = probeFault != null || failedAt.isEmpty() ? probeFault : checkFault;
        ClientRefusal refusal = clientRefusal;
        // It lapses, since the fault may be mended at the provider while everyone is using a local account.
        if (fault == null && refusal != null && now.isBefore(refusal.at().plus(settings.checkEvery()))) {
            fault = refusal.reason() + ". Check singleSignOn.clientId and singleSignOn.secret.";
        }
        if (fault == null) {
            health.up("the provider answers");
        } else {
            health.down("Those who are signed in stay so, and others need a local account. The provider: " + fault);
        }
    }

    private Instant lastFailure(Sessions.SignIn session) {
        return failedAt.getOrDefault(session.digest(), Instant.EPOCH);
    }

    private CompletableFuture<?> check(Sessions.SignIn session) {
        Grant grant = requireNonNull(session.grant());
        return provider.renew(new Secret(requireNonNull(grant.refreshToken())))
                .exceptionally(fault -> new Provider.Renewed(null, null, ProviderFault.of(fault)))
                .thenCompose(answer -> identities.onOwnThread(() -> {
                    Grant next = after(answer, session, grant);
                    if (!identities.sessions.changeGrant(session.digest(), old -> next)) {
                        revoke(next);
                    }
                    return next;
                }))
                .handle((stored, fault) -> {
                    if (fault != null && !thread.isShutdown()) {
                        LOG.warn("A check of a session with the provider was not stored", fault);
                    }
                    return session;
                });
    }

    private Grant after(Provider.Renewed answer, Sessions.SignIn session, Grant grant) {
        Instant now = Instant.now();
        Grant renewed =
                answer.token() == null ? grant.withCheckedAt(now).withMissed(false) : Grant.of(answer.token(), now);
        ProviderFault fault = answer.fault();
        if (fault != null && fault.kind() != ProviderFault.Kind.REFUSED) {
            checkFault = fault.reason();
            failedAt.put(session.digest(), now);
            return renewed.withCheckedAt(grant.checkedAt()).withMissed(true);
        }
        failedAt.remove(session.digest());
        if (fault != null && grant.ranOutInAnOutage(now)) {
            LOG.warn(
                    "The refresh token of {} ran out while the provider was away. That session goes on unchecked.",
                    session.user());
            return grant.withRefreshToken(null);
        }
        Optional<String> why = fault != null ? Optional.of(fault.reason()) : whyNot(answer.person(), session);
        if (why.isEmpty()) {
            return renewed;
        }
        if (fault == null) {
            revoke(renewed);
        }
        LOG.info("The provider no longer vouches for {}: {}", session.user(), why.get());
        audit.record(BY, "session.withdrawn", session.user() + ": " + why.get());
        return grant.refused(now);
    }

    private Optional<String> whyNot(@Nullable Vouched person, Sessions.SignIn session) {
        if (person == null) {
            return Optional.empty();
        }
        if (!Secrets.digest(person.subject()).equals(session.passwordDigest())) {
            return Optional.of("the token is for someone else");
        }
        return admit(person).isPresent() ? Optional.empty() : Optional.of("none of their groups has a role");
    }

    /**
     * A refresh token may be good only once, so checks under way are waited for, but never so long as to delay a
     * takeover.
     */
    @Override
    public void close() {
        CountDownLatch idle = new CountDownLatch(1);
        thread.execute(idle::countDown);
        thread.shutdown();
        Threads.pause(idle, Duration.ofSeconds(1));
        provider.close();
    }
}

package org.ringback.feature.identity;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.model.Refusal;
import org.ringback.engine.Failure;
import org.ringback.http.access.Role;

/** Everyone who may sign in, and the tokens made in the console. No two share a name, since the record goes by it. */
public record AccountList(List<User> users, List<ApiToken> tokens) {
    static final AccountList EMPTY = new AccountList(List.of(), List.of());

    /**
     * A person is disabled, never removed, so that the name in old records stays theirs.
     *
     * @param subject who they are to the single sign-on provider, or null for a local account. Such a user has no
     *     password, and has the roles that their groups last gave.
     * @param totp the key of a local account's authenticator app, in base 32, if it has one
     */
    @RecordBuilder
    public record User(
            String name,
            String passwordHash,
            List<Role> roles,
            boolean disabled,
            @Nullable String subject,
            @Nullable String totp)
            implements AccountListUserBuilder.With {
        public User(String name, String passwordHash, List<Role> roles, boolean disabled) {
            this(name, passwordHash, roles, disabled, null, null);
        }

        /** A session holds only while this stays as it was at its start. */
        String credentialDigest() {
            return Secrets.digest(requireNonNullElse(subject, passwordHash));
        }

        User requireLocal() {
            Refusal.unless(subject == null, name + " uses single sign-on, so that is set at the provider.");
            return this;
        }
    }

    public record ApiToken(
            String name,
            String digest,
            List<Role> roles,
            @Nullable String position,
            Instant createdAt,
            String createdBy) {}

    public Optional<User> user(String name) {
        return users.stream()
                .filter(user -> user.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    Optional<User> userWith(String subject) {
        return users.stream().filter(user -> subject.equals(user.subject())).findFirst();
    }

    public Optional<ApiToken> tokenWith(String secret) {
        String digest = Secrets.digest(secret);
        return tokens.stream().filter(token -> token.digest().equals(digest)).findFirst();
    }

    AccountList changing(String name, UnaryOperator<User> change) {
        User old = user(name).orElseThrow(() -> Refusal.notFound("user", name));
        User changed = change.apply(old);
        requireRole(changed.roles());
        AccountList next = new AccountList(
                users.stream().map(user -> user.equals(old) ? changed : user).toList(), tokens);
        if (hasAdministrator() && !next.hasAdministrator()) {
            throw new Failure(old.name() + " is the last administrator. Make another one first.");
        }
        return next;
    }

    /** There are two only if both servers of a pair made one while they were apart. */
    List<ApiToken> tokensNamed(String name) {
        List<ApiToken> named = tokens.stream()
                .filter(token -> token.name().equalsIgnoreCase(name))
                .toList();
        if (named.isEmpty()) {
            throw Refusal.notFound("token", name);
        }
        return named;
    }

    /** Only a local one can sign in while the provider is down. */
    private boolean hasAdministrator() {
        return users.stream()
                .anyMatch(user -> user.subject() == null
                        && !user.disabled()
                        && user.roles().contains(Role.ADMINISTRATOR));
    }

    /**
     * A name for a newcomer from the provider. They are never joined to an account by its name, which whoever runs the
     * provider could then take over. No local name has brackets.
     */
    String freeName(String wanted, Predicate<String> reserved) {
        String tidy = wanted.replaceAll("[^\\p{L}\\p{M}\\p{N}.'’@_-]+", " ").replaceFirst("^[^\\p{L}\\p{N}]+", "");
        String stem = tidy.isBlank()
                ? "Unnamed"
                : tidy.replaceFirst("^(.{60}).+", "$1").strip();
        return Stream.iterate(0, tries -> tries + 1)
                .map(tries -> stem + (tries == 0 ? "" : tries == 1 ? " (SSO)" : " (SSO " + tries + ")"))
                .filter(name -> !isTaken(name) && !reserved.test(name))
                .findFirst()
                .orElseThrow();
    }

    private boolean isTaken(String name) {
        return user(name).isPresent()
                || tokens.stream().anyMatch(token -> token.name().equalsIgnoreCase(name));
    }

    void admit(String name, List<Role> roles) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} .'’@_-]{0,59}")) {
            throw new Failure("A name has up to 60 letters, digits, spaces and . ' @ _ -");
        }
        if (isTaken(name)) {
            throw new Failure("The name " + name + " is taken.");
        }
        requireRole(roles);
    }

    private static void requireRole(List<Role> roles) {
        if (roles.isEmpty()) {
            throw new Failure("Give at least one role.");
        }
    }
}

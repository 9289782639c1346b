package org.ringback.feature.identity;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.model.Refusal;
import org.ringback.engine.Failure;
import org.ringback.http.access.Role;

/** Everyone who may sign in, and the tokens made in the console. No two share a name, since the record goes by it. */
public record AccountList(List<User> users, List<ApiToken> tokens) {
    static final AccountList EMPTY = new AccountList(List.of(), List.of());

    /** A person is disabled, never removed, so that the name in old records stays theirs. */
    public record User(String name, String passwordHash, List<Role> roles, boolean disabled) {}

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

    private boolean hasAdministrator() {
        return users.stream().anyMatch(user -> !user.disabled() && user.roles().contains(Role.ADMINISTRATOR));
    }

    void admit(String name, List<Role> roles) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} .'’@_-]{0,59}")) {
            throw new Failure("A name has up to 60 letters, digits, spaces and . ' @ _ -");
        }
        if (user(name).isPresent()
                || tokens.stream().anyMatch(token -> token.name().equalsIgnoreCase(name))) {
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

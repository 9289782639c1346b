package org.ringback.feature.identity;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.common.JsonFile;
import org.ringback.common.Secrets;
import org.ringback.common.WholeFile;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.http.access.Role;

/**
 * The file of accounts. The server and the command line may both change it, so each change reads it afresh under a
 * lock. Only {@link #current} is quick. A change that cannot be made is a {@link Failure}.
 */
public final class Accounts {
    private final JsonFile<AccountList> file;
    private volatile AccountList current = AccountList.EMPTY;

    public Accounts(Path dataFolder) {
        file = new JsonFile<>(dataFolder.resolve("accounts.json"), AccountList.class);
    }

    /** As it was last read. */
    public AccountList current() {
        return current;
    }

    public synchronized AccountList refresh() {
        current = file.read().orElse(AccountList.EMPTY);
        return current;
    }

    public Optional<AccountList.User> verify(String name, String password) {
        Optional<AccountList.User> user = current.user(name);
        boolean right = Passwords.matches(
                password, user.map(AccountList.User::passwordHash).orElse(null));
        return user.filter(found -> right && !found.disabled());
    }

    public AccountList.User addUser(String name, String password, List<Role> roles) {
        AccountList.User user = new AccountList.User(name.strip(), Passwords.hash(password), tidy(roles), false);
        change(all -> all.adding(user));
        return user;
    }

    /** This ends the person's sessions. */
    public AccountList.User setPassword(String name, String password) {
        String hash = Passwords.hash(password);
        return changeUser(name, user -> new AccountList.User(user.name(), hash, user.roles(), user.disabled()));
    }

    /** @param seen the roles that the setter saw, or null to replace whatever is there */
    public AccountList.User setRoles(String name, List<Role> roles, @Nullable List<Role> seen) {
        return changeUser(name, user -> {
            Refusal.unless(
                    seen == null || tidy(seen).equals(tidy(user.roles())),
                    "Someone else has changed the roles of " + user.name() + ". They are now: "
                            + user.roles().stream().map(Words::named).collect(joining(", ")) + ".");
            return new AccountList.User(user.name(), user.passwordHash(), tidy(roles), user.disabled());
        });
    }

    public AccountList.User setDisabled(String name, boolean disabled) {
        return changeUser(name, user -> new AccountList.User(user.name(), user.passwordHash(), user.roles(), disabled));
    }

    /** Gives its secret, which is not kept. */
    public String addToken(String name, List<Role> roles, @Nullable String position, String by) {
        String secret = Secrets.fresh();
        change(all -> all.adding(
                new AccountList.ApiToken(name, Secrets.digest(secret), tidy(roles), position, Instant.now(), by)));
        return secret;
    }

    public void revokeToken(String name) {
        change(all -> all.revoking(name));
    }

    private AccountList.User changeUser(String name, UnaryOperator<AccountList.User> change) {
        return change(all -> all.changing(name, change)).user(name).orElseThrow();
    }

    private synchronized AccountList change(UnaryOperator<AccountList> change) {
        Path lockFile = file.path().resolveSibling("accounts.lock");
        try {
            Files.createDirectories(
                    lockFile.resolveSibling(""),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.lock()) {
                WholeFile.handToFoldersOwner(lockFile);
                AccountList next = change.apply(file.read().orElse(AccountList.EMPTY));
                file.write(next);
                current = next;
                return next;
            }
        } catch (IOException fault) {
            throw new Failure("Cannot write " + file.path(), fault);
        }
    }

    private static List<Role> tidy(List<Role> roles) {
        return roles.stream().distinct().sorted().toList();
    }
}

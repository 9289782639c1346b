package org.ringback.edge.web.access;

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
import org.ringback.engine.Failure;
import org.ringback.engine.WholeFile;
import org.ringback.engine.access.Role;

/**
 * The roster's file. The server and the command line may both change it, so each change reads it afresh under a lock.
 * Only {@link #roster} is quick. A change that cannot be made is a {@link Failure}.
 */
public final class Accounts {
    private final JsonFile<Roster> file;
    private volatile Roster roster = Roster.EMPTY;

    public Accounts(Path dataFolder) {
        file = new JsonFile<>(dataFolder.resolve("accounts.json"), Roster.class);
    }

    /** As it was last read. */
    public Roster roster() {
        return roster;
    }

    public synchronized Roster refresh() {
        roster = file.read().orElse(Roster.EMPTY);
        return roster;
    }

    public Optional<Roster.User> verify(String name, String password) {
        Optional<Roster.User> user = roster.user(name);
        boolean right =
                Passwords.matches(password, user.map(Roster.User::passwordHash).orElse(null));
        return user.filter(found -> right && !found.disabled());
    }

    public Roster.User addUser(String name, String password, List<Role> roles) {
        Roster.User user = new Roster.User(name.strip(), Passwords.hash(password), tidy(roles), false);
        change(all -> all.adding(user));
        return user;
    }

    /** This ends the person's sessions. */
    public Roster.User setPassword(String name, String password) {
        String hash = Passwords.hash(password);
        return changeUser(name, user -> new Roster.User(user.name(), hash, user.roles(), user.disabled()));
    }

    public Roster.User setRoles(String name, List<Role> roles) {
        return changeUser(
                name, user -> new Roster.User(user.name(), user.passwordHash(), tidy(roles), user.disabled()));
    }

    public Roster.User setDisabled(String name, boolean disabled) {
        return changeUser(name, user -> new Roster.User(user.name(), user.passwordHash(), user.roles(), disabled));
    }

    /** Gives its secret, which is not kept. */
    public String addToken(String name, List<Role> roles, @Nullable String position, String by) {
        String secret = Secrets.fresh();
        change(all -> all.adding(
                new Roster.ApiToken(name, Secrets.digest(secret), tidy(roles), position, Instant.now(), by)));
        return secret;
    }

    public void revokeToken(String name) {
        change(all -> all.revoking(name));
    }

    private Roster.User changeUser(String name, UnaryOperator<Roster.User> change) {
        return change(all -> all.changing(name, change)).user(name).orElseThrow();
    }

    private synchronized Roster change(UnaryOperator<Roster> change) {
        Path lockFile = file.path().resolveSibling("accounts.lock");
        try {
            Files.createDirectories(
                    lockFile.resolveSibling(""),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.lock()) {
                WholeFile.handToFoldersOwner(lockFile);
                Roster next = change.apply(file.read().orElse(Roster.EMPTY));
                file.write(next);
                roster = next;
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

package org.ringback.feature.identity;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.JsonFile;
import org.ringback.http.access.Role;
import org.ringback.storage.copy.RowType;

/**
 * A user or a token, as it is stored. Of two versions, the one that shuts someone out wins: a token stays revoked, and
 * a user stays disabled until enabled by someone who saw that.
 *
 * @param added orders the list
 */
record AccountRow(
        String id, long added, @Nullable Person person, AccountList.@Nullable ApiToken token, boolean revoked) {
    /**
     * @param disables the version of each time that they were disabled
     * @param lifted those of them that an enabling has undone
     * @param byCommand the version of the last change from the command line, which has no audit log
     * @param subject it stands in for the password, and goes by that one's version
     * @param totp null if they never had an authenticator app
     */
    @RecordBuilder
    public record Person(
            String name,
            String passwordHash,
            long passwordVersion,
            List<Role> roles,
            long rolesVersion,
            List<Long> disables,
            List<Long> lifted,
            long byCommand,
            @Nullable String subject,
            @Nullable SecondFactor totp)
            implements AccountRowPersonBuilder.With {
        static Person local(String name, String passwordHash, List<Role> roles, List<Long> disables) {
            return new Person(name, passwordHash, 0, roles, 0, disables, List.of(), 0, null, null);
        }

        AccountList.User user() {
            return new AccountList.User(
                    name,
                    passwordHash,
                    roles,
                    !lifted.containsAll(disables),
                    subject,
                    totp == null ? null : totp.key());
        }

        private Person merge(Person other) {
            Person password = other.passwordVersion > passwordVersion ? other : this;
            Person role = other.rolesVersion > rolesVersion ? other : this;
            return new Person(
                    name,
                    password.passwordHash,
                    password.passwordVersion,
                    role.roles,
                    role.rolesVersion,
                    union(disables, other.disables),
                    union(lifted, other.lifted),
                    Math.max(byCommand, other.byCommand),
                    password.subject,
                    totp == null ? other.totp : other.totp == null ? totp : totp.merge(other.totp));
        }

        private Person changedTo(AccountList.User next, boolean fromCommand) {
            long lastDisable = disables.stream().reduce(0L, Math::max);
            return new Person(
                    name,
                    next.passwordHash(),
                    next.credentialDigest().equals(user().credentialDigest())
                            ? passwordVersion
                            : RowType.versionAfter(passwordVersion),
                    next.roles(),
                    next.roles().equals(roles) ? rolesVersion : RowType.versionAfter(rolesVersion),
                    next.disabled() ? union(disables, List.of(RowType.versionAfter(lastDisable))) : disables,
                    next.disabled() ? lifted : disables,
                    fromCommand ? RowType.versionAfter(byCommand) : byCommand,
                    next.subject(),
                    Objects.equals(next.totp(), user().totp())
                            ? totp
                            : new SecondFactor(
                                    next.totp(), RowType.versionAfter(totp == null ? 0 : totp.version()), 0));
        }

        private static List<Long> union(List<Long> one, List<Long> other) {
            return Stream.concat(one.stream(), other.stream())
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    /**
     * @param key null once it has been removed
     * @param usedStep the time step of the last code that was taken, so that none is taken twice
     */
    public record SecondFactor(@Nullable String key, long version, long usedStep) {
        private SecondFactor merge(SecondFactor other) {
            return other.version > version || (other.version == version && other.usedStep > usedStep) ? other : this;
        }
    }

    /** The file of a release before format 13, which must have every field of these. */
    record Saved(List<User> users, List<AccountList.ApiToken> tokens) {
        record User(String name, String passwordHash, List<Role> roles, boolean disabled) {}
    }

    static final RowType<AccountRow> TYPE = new RowType<>() {
        @Override
        public String table() {
            return "accounts";
        }

        @Override
        public Class<AccountRow> type() {
            return AccountRow.class;
        }

        @Override
        public String id(AccountRow row) {
            return row.id;
        }

        @Override
        public AccountRow merge(AccountRow first, AccountRow second) {
            return new AccountRow(
                    first.id,
                    Math.min(first.added, second.added),
                    first.person == null || second.person == null ? first.person : first.person.merge(second.person),
                    first.token,
                    first.revoked || second.revoked);
        }

        @Override
        public String oldFile() {
            return "accounts.json";
        }

        @Override
        public List<AccountRow> readOld(Path file) {
            Saved old = new JsonFile<>(file, Saved.class).read().orElse(new Saved(List.of(), List.of()));
            List<AccountRow> rows = new ArrayList<>();
            for (Saved.User user : old.users()) {
                List<Long> disables = user.disabled() ? List.of(0L) : List.of();
                Person person = Person.local(user.name(), user.passwordHash(), user.roles(), disables);
                rows.add(new AccountRow(idOf(person.user()), rows.size(), person, null, false));
            }
            old.tokens().forEach(token -> rows.add(new AccountRow(idOf(token), rows.size(), null, token, false)));
            return rows;
        }
    };

    /** One for all the spellings that {@link String#equalsIgnoreCase} takes for the same. */
    static String idOf(AccountList.User user) {
        StringBuilder id = new StringBuilder("user ");
        user.name().codePoints().forEach(at -> id.appendCodePoint(Character.toLowerCase(Character.toUpperCase(at))));
        return id.toString();
    }

    static String idOf(AccountList.ApiToken token) {
        return "token " + token.digest();
    }

    static AccountRow of(AccountList.User user, long added, boolean fromCommand) {
        Person nobody = Person.local(user.name(), "", List.of(), List.of());
        return new AccountRow(idOf(user), added, nobody.changedTo(user, fromCommand), null, false);
    }

    static AccountRow of(AccountList.ApiToken token, long added) {
        return new AccountRow(idOf(token), added, null, token, false);
    }

    AccountRow changedTo(AccountList.User user, boolean fromCommand) {
        return new AccountRow(id, added, requireNonNull(person).changedTo(user, fromCommand), null, false);
    }

    /** Empty if a code of that step, or of a later one, has been taken. */
    Optional<AccountRow> usingCodeOf(long step) {
        Person user = requireNonNull(person);
        return Optional.ofNullable(user.totp)
                .filter(totp -> step > totp.usedStep)
                .map(totp -> new AccountRow(
                        id, added, user.withTotp(new SecondFactor(totp.key, totp.version, step)), null, false));
    }

    AccountRow revoking() {
        return new AccountRow(id, added, null, token, true);
    }

    static AccountList list(Collection<AccountRow> rows) {
        List<AccountRow> live = rows.stream()
                .filter(row -> !row.revoked)
                .sorted(comparing(AccountRow::added).thenComparing(AccountRow::id))
                .toList();
        return new AccountList(
                live.stream()
                        .flatMap(row -> Stream.ofNullable(row.person))
                        .map(Person::user)
                        .toList(),
                live.stream().flatMap(row -> Stream.ofNullable(row.token)).toList());
    }
}

package org.ringback.feature.identity;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.http.access.Role;
import org.ringback.storage.copy.CopiedTable;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.copy.RowType;

/**
 * The accounts, in this folder's copy of their table. The server and the command line may both change it, so each
 * change reads it afresh under a lock. Only {@link #current} is quick. A change that cannot be made is a {@link
 * Failure}.
 */
public final class Accounts {
    public static final RowType<?> TABLE = AccountRow.TYPE;

    private final CopiedTable<AccountRow> table;
    private final boolean fromCommand;
    private volatile Listed listed = new Listed(-1, AccountList.EMPTY);

    private record Listed(long changes, AccountList accounts) {}

    private Accounts(LocalCopies copies, boolean fromCommand) {
        table = copies.table(AccountRow.TYPE);
        this.fromCommand = fromCommand;
    }

    static Accounts ofServer(LocalCopies copies) {
        return new Accounts(copies, false);
    }

    public static Accounts ofCommand(LocalCopies copies) {
        return new Accounts(copies, true);
    }

    public AccountList current() {
        long changes = table.changes();
        Listed last = listed;
        if (last.changes() != changes) {
            last = new Listed(changes, AccountRow.list(table.all()));
            listed = last;
        }
        return last.accounts();
    }

    public AccountList refresh() {
        table.refresh();
        return current();
    }

    /** How many accounts have changes that the database lacks. */
    int unsent() {
        return table.unsent();
    }

    /** For each user whom the command line has changed, the version of its last change. */
    Map<String, Long> changedByCommand() {
        return table.all().stream()
                .flatMap(row -> Stream.ofNullable(row.person()))
                .filter(person -> person.byCommand() != 0)
                .collect(toMap(AccountRow.Person::name, AccountRow.Person::byCommand));
    }

    public Optional<AccountList.User> verify(String name, String password) {
        Optional<AccountList.User> user = current().user(name);
        boolean right = Passwords.matches(
                password, user.map(AccountList.User::passwordHash).orElse(null));
        return user.filter(found -> right && !found.disabled());
    }

    public AccountList.User addUser(String name, String password, List<Role> roles) {
        AccountList.User user = new AccountList.User(name.strip(), Passwords.hash(password), tidy(roles), false);
        table.change(() -> {
            current().admit(user.name(), user.roles());
            return List.of(AccountRow.of(user, nextPlace(), fromCommand));
        });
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
        AccountList.ApiToken token =
                new AccountList.ApiToken(name, Secrets.digest(secret), tidy(roles), position, Instant.now(), by);
        table.change(() -> {
            current().admit(token.name(), token.roles());
            return List.of(AccountRow.of(token, nextPlace()));
        });
        return secret;
    }

    public void revokeToken(String name) {
        table.change(() -> current().tokensNamed(name).stream()
                .map(token -> row(AccountRow.idOf(token)).revoking())
                .toList());
    }

    private AccountList.User changeUser(String name, UnaryOperator<AccountList.User> change) {
        table.change(() -> {
            AccountList.User user = current().changing(name, change).user(name).orElseThrow();
            return List.of(row(AccountRow.idOf(user)).changedTo(user, fromCommand));
        });
        return current().user(name).orElseThrow();
    }

    private AccountRow row(String id) {
        return table.get(id).orElseThrow();
    }

    private long nextPlace() {
        return RowType.versionAfter(
                table.all().stream().mapToLong(AccountRow::added).max().orElse(0));
    }

    private static List<Role> tidy(List<Role> roles) {
        return roles.stream().distinct().sorted().toList();
    }
}

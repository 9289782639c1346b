package org.ringback.feature.identity;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.identity.oidc.Vouched;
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
        Optional<AccountList.User> user = current().user(name).filter(found -> found.subject() == null);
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
        return changeUser(name, user -> user.requireLocal().withPasswordHash(hash));
    }

    /** @param seen the roles that the setter saw, or null to replace whatever is there */
    public AccountList.User setRoles(String name, List<Role> roles, @Nullable List<Role> seen) {
        return changeUser(name, user -> {
            Refusal.unless(
                    seen == null || tidy(seen).equals(tidy(user.roles())),
                    "Someone else has changed the roles of " + user.name() + ". They are now: "
                            + user.roles().stream().map(Words::named).collect(joining(", ")) + ".");
            return user.requireLocal().withRoles(tidy(roles));
        });
    }

    public AccountList.User setDisabled(String name, boolean disabled) {
        return changeUser(name, user -> user.withDisabled(disabled));
    }

    /** @param key null to remove their authenticator app */
    public AccountList.User setTotp(String name, @Nullable String key) {
        return changeUser(name, user -> user.requireLocal().withTotp(key));
    }

    /** Whether it is the user's code for about now, and has not been used. A full disk keeps nobody out. */
    boolean takeCode(AccountList.User user, String code, Instant now) {
        Optional<AccountRow> used = Totp.stepOf(requireNonNull(user.totp()), code, now)
                .flatMap(step -> row(AccountRow.idOf(user)).usingCodeOf(step));
        used.ifPresent(row -> table.put(List.of(row)));
        return used.isPresent();
    }

    /**
     * The account of someone whom the provider vouches for, made if it is their first time, and with these roles. A
     * full disk keeps nobody out.
     */
    AccountList.User vouchedFor(Vouched person, List<Role> roles, Predicate<String> reservedNames) {
        Optional<AccountList.User> known = current().userWith(person.subject());
        if (known.isEmpty()) {
            String name = current().freeName(person.name(), reservedNames);
            table.put(List.of(AccountRow.of(
                    new AccountList.User(name, "", roles, false, person.subject(), null), nextPlace(), false)));
        } else if (!known.get().roles().equals(roles)) {
            table.put(List.of(
                    row(AccountRow.idOf(known.get())).changedTo(known.get().withRoles(roles), false)));
        }
        return current().userWith(person.subject()).orElseThrow();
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

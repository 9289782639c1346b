package org.ringback.feature.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.common.Secrets;
import org.ringback.common.Teardown;
import org.ringback.http.access.RequestLog;
import org.ringback.http.access.Role;
import org.ringback.http.access.SessionLimits;
import org.ringback.lab.Folders;
import org.ringback.storage.backup.Backups;
import org.ringback.storage.backup.Restore;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;

/** Servers' copies of accounts, sessions and request keys, which meet one database only when the test says so. */
abstract class CopiesContract {
    private static final String PASSWORD = "four plain words here";
    private static final List<Role> TAKER = List.of(Role.CALL_TAKER);

    @TempDir
    Path root;

    private final Teardown teardown = new Teardown();
    private DatabaseSettings settings;
    private Database database;

    abstract DatabaseSettings newDatabase();

    /** A server that has just started on this folder, with the database out of reach. */
    private final class Site {
        final LocalCopies copies;
        final Accounts accounts;

        Site(String folder) {
            copies = teardown.add(new LocalCopies(Folders.create(root.resolve(folder)), Storage.COPIED));
            copies.serveAlone();
            accounts = Accounts.ofServer(copies);
        }

        Site merged() {
            assertThat(copies.merge(database.jdbi())).isTrue();
            return this;
        }

        Sessions sessions() {
            SessionLimits limits = new SessionLimits(Duration.ofHours(16), Duration.ofMinutes(30));
            return new Sessions(copies, accounts::current, limits, new LiveCalls(), Clock.systemUTC());
        }

        boolean takes(String token) {
            return accounts.current().tokenWith(token).isPresent();
        }

        AccountList.User user(String name) {
            return accounts.current().user(name).orElseThrow();
        }
    }

    @BeforeEach
    void open() {
        settings = newDatabase();
        database = teardown.add(new Database(Folders.create(root.resolve("a")), settings));
        database.prepare(Storage.TABLES);
    }

    @AfterEach
    void close() {
        teardown.close();
    }

    @Test
    void theTablesAloneHoldEverythingThatWasChangedWhileTheyWereOutOfReach() {
        Site before = new Site("a");
        AccountList.User zoe = before.accounts.addUser("Zoë O’Neil", PASSWORD, TAKER);
        before.accounts.addUser("Al", PASSWORD, TAKER);
        String token = before.accounts.addToken("CAD", TAKER, "1", "Al");
        Sessions sessions = before.sessions();
        String cookie = sessions.start(zoe, "2");
        sessions.save();
        teardown.add(new RequestKeys(before.copies)).add("key").join();

        new Site("a").merged();

        Site empty = new Site("b").merged();
        assertThat(empty.accounts.current().users()).map(AccountList.User::name).containsExactly("Zoë O’Neil", "Al");
        assertThat(empty.accounts.verify("ZOË O’NEIL", PASSWORD)).isPresent();
        assertThat(empty.takes(token)).isTrue();
        assertThat(empty.sessions().use(cookie)).map(Sessions.SignIn::position).contains("2");
        assertThat(teardown.add(new RequestKeys(empty.copies)).keys()).containsExactly("key");
    }

    @Test
    void aStaleCopyBringsNobodyBackEvenByALaterChangeOfItsOwn() {
        Site a = new Site("a");
        a.accounts.addUser("Ana", PASSWORD, TAKER);
        AccountList.User lee = a.accounts.addUser("Lee", PASSWORD, TAKER);
        String token = a.accounts.addToken("CAD", TAKER, null, "Ana");
        Sessions onA = a.sessions();
        String cookie = onA.start(lee, "1");
        onA.save();
        a.merged();
        Site stale = new Site("b").merged();
        Sessions onStale = stale.sessions();

        a.accounts.revokeToken("CAD");
        a.accounts.setDisabled("Ana", true);
        onA.end(cookie);
        onA.save();
        a.merged();
        stale.accounts.setRoles("Ana", List.of(Role.DISPATCHER), null);
        stale.accounts.setDisabled("Ana", false);
        onStale.move(cookie, "2");
        onStale.save();
        stale.merged();

        for (Site site : List.of(stale, a.merged(), new Site("b"), new Site("c").merged())) {
            assertThat(site.takes(token)).isFalse();
            assertThat(site.user("Ana").disabled()).isTrue();
            assertThat(site.user("Ana").roles()).containsExactly(Role.DISPATCHER);
            assertThat(site.sessions().use(cookie)).isEmpty();
        }
        assertThat(onStale.use(cookie)).isEmpty();

        stale.accounts.setDisabled("Ana", false);
        String second = stale.accounts.addToken("CAD", TAKER, null, "Ana");
        stale.merged();
        assertThat(a.merged().user("Ana").disabled()).isFalse();
        assertThat(List.of(a.takes(token), a.takes(second))).containsExactly(false, true);
    }

    @Test
    void anEarlierReleasesFilesWorkAtOnceAndFillTheTablesOnce() {
        String hash = Passwords.hash(PASSWORD);
        Folders.write(root.resolve("a/accounts.json"), oldAccounts(hash, "first"));
        Folders.write(root.resolve("a/request-keys"), "one\ntwo\n");
        Folders.write(root.resolve("a/sessions.json"), """
                {"at": "%1$s", "sessions": [{"digest": "%2$s", "user": "Ana", "passwordDigest": "%3$s",
                 "position": "1", "startedAt": "%1$s", "usedAt": "%1$s", "keptUntil": "%1$s"}]}""".formatted(
                        Instant.now(), Secrets.digest("cookie"), Secrets.digest(hash)));
        Site a = new Site("a");
        assertThat(a.takes("first")).isTrue();
        a.accounts.setRoles("Ana", List.of(Role.ANALYST), null);

        new Site("a").merged();
        // As on the other server of a pair, whose file is from before a token was revoked.
        Folders.write(root.resolve("b/accounts.json"), oldAccounts(hash, "revoked"));
        Site b = new Site("b").merged();

        for (Site site : List.of(b, new Site("b"), new Site("a").merged())) {
            assertThat(List.of(site.takes("first"), site.takes("revoked"))).containsExactly(true, false);
            assertThat(site.accounts.current().users())
                    .containsExactly(
                            new AccountList.User("Gone", hash, TAKER, true),
                            new AccountList.User("Ana", hash, List.of(Role.ANALYST), false));
            assertThat(site.sessions().use("cookie")).isPresent();
            assertThat(teardown.add(new RequestKeys(site.copies)).keys()).containsExactly("one", "two");
        }
        assertThat(root.resolve("a/accounts.json")).doesNotExist();
        assertThat(root.resolve("b/accounts.json.unused")).exists();
        Folders.write(root.resolve("a/accounts.json"), oldAccounts(hash, "revoked"));
        assertThat(new Site("a").takes("revoked")).isFalse();
    }

    @Test
    void aDamagedFileFromAnEarlierReleaseWaitsToBePutRight() {
        Folders.write(root.resolve("a/accounts.json"), "{");
        Site a = new Site("a").merged();
        assertThatThrownBy(() -> a.accounts.addUser("Ana", PASSWORD, TAKER))
                .hasMessageContaining("accounts.json is damaged");

        Folders.write(root.resolve("a/accounts.json"), oldAccounts("hash", "first"));
        a.merged();

        assertThat(new Site("b").merged().takes("first")).isTrue();
    }

    @Test
    void damageToTheCopyRevivesNoTokenAndTheTableMendsIt() {
        Site a = new Site("a");
        a.accounts.addUser("Ana", PASSWORD, TAKER);
        String kept = a.accounts.addToken("Kept", TAKER, null, "Ana");
        String revoked = a.accounts.addToken("CAD", TAKER, null, "Ana");
        a.merged().accounts.revokeToken("CAD");
        Path copy = root.resolve("a/accounts.copy");
        Folders.write(copy, Folders.read(copy).replace("\"revoked\":true", "#").replace("Kept", "#"));

        Site damaged = new Site("a");
        assertThat(List.of(damaged.takes(kept), damaged.takes(revoked))).containsExactly(false, false);
        assertThat(damaged.accounts.verify("Ana", PASSWORD)).isPresent();
        damaged.merged();
        assertThat(new Site("a").takes(kept)).isTrue();
    }

    @Test
    void aRestoreHasWhatOnlyTheCopyKnewAndNoSignInAndALaterCopyAddsTheRest() throws IOException {
        Site a = new Site("a");
        String early = a.accounts.addToken("Early", TAKER, null, "Ana");
        String late = a.accounts.addToken("Late", TAKER, null, "Ana");
        Sessions sessions = a.sessions();
        String cookie = sessions.start(a.accounts.addUser("Ana", PASSWORD, TAKER), "1");
        sessions.save();
        a.merged().accounts.revokeToken("Early");
        database.close();
        Backups.save(Backups.direct(root.resolve("a"), settings), root.resolve("backup"));
        a.accounts.revokeToken("Late");

        DatabaseSettings target = newDatabase();
        Restore.run(root.resolve("backup"), root.resolve("b"), target, Storage.TABLES);
        database = teardown.add(new Database(root.resolve("b"), target));
        database.prepare(Storage.TABLES);

        Site restored = new Site("b").merged();
        assertThat(List.of(restored.takes(early), restored.takes(late))).containsExactly(false, true);
        assertThat(restored.sessions().use(cookie)).isEmpty();
        Files.write(root.resolve("b/accounts.copy"), Files.readAllBytes(root.resolve("a/accounts.copy")));
        restored.merged();
        assertThat(new Site("c").merged().takes(late)).isFalse();
    }

    @Test
    void theOldestRequestKeysLeaveTheTableAndTheCopy() {
        int most = RequestLog.MOST_KEYS;
        Folders.write(
                root.resolve("a/request-keys"),
                IntStream.range(0, most).mapToObj(at -> "old" + at).collect(Collectors.joining("\n")));
        Site a = new Site("a").merged();
        RequestKeys keys = teardown.add(new RequestKeys(a.copies));
        IntStream.rangeClosed(0, most / 10).forEach(at -> keys.add("new" + at).join());

        a.merged();

        assertThat(teardown.add(new RequestKeys(new Site("a").copies)).keys())
                .hasSize(most)
                .startsWith("old" + (most / 10 + 1))
                .endsWith("new" + most / 10);
        int stored = database.jdbi()
                .withHandle(handle -> handle.select("SELECT COUNT(*) FROM request_keys")
                        .mapTo(int.class)
                        .one());
        assertThat(stored).isEqualTo(most);
    }

    private static String oldAccounts(String hash, String token) {
        return """
                {"users": [{"name": "Gone", "passwordHash": "%1$s", "roles": ["CALL_TAKER"], "disabled": true},
                           {"name": "Ana", "passwordHash": "%1$s", "roles": ["CALL_TAKER"], "disabled": false}],
                 "tokens": [{"name": "%2$s", "digest": "%3$s", "roles": ["DISPATCHER"], "position": null,
                             "createdAt": "2026-03-01T06:00:00Z", "createdBy": "Ana"}]}
                """.formatted(hash, token, Secrets.digest(token));
    }
}

package org.ringback.storage.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.common.Teardown;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;
import org.ringback.feature.seals.SealCopy;
import org.ringback.feature.seals.SqlSeals;
import org.ringback.lab.Folders;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.Stored;
import org.ringback.storage.spool.SpoolContents;
import org.ringback.storage.sql.DatabaseSettings;

/** Two servers' stores and leases on one MariaDB, with no rules running. */
class LeaseIT {
    @TempDir
    static Path serverFolder;

    private static MariaDb mariaDb;

    private final DatabaseSettings database = mariaDb.newDatabase();
    private final Teardown teardown = new Teardown();
    private final CountDownLatch over = new CountDownLatch(1);

    @TempDir
    Path folder;

    @BeforeAll
    static void startDatabase() {
        mariaDb = new MariaDb(serverFolder);
        mariaDb.start();
    }

    @AfterAll
    static void stopDatabase() {
        mariaDb.close();
    }

    @AfterEach
    void stop() {
        over.countDown();
        teardown.close();
    }

    @Test
    void theNextServerGetsWhatWasInHandAndTheSmallFilesButNothingThatWasLetGo() throws IOException {
        Records live = Story.fullCase();
        Records settled = Stored.incident("settled");
        Folders.write(folder.resolve("b/seen-until"), "stale");
        Lease lease = lease("a");
        try (Term term = lease.await(over).orElseThrow();
                Storage store = store("a", term)) {
            term.serve(lease.relay(), new Health());
            store.journal().append(live);
            store.journal().append(settled);
            store.journal().forget(settled);
            await().atMost(Duration.ofSeconds(30)).until(() -> {
                store.journal().handedOn().join();
                return Stored.rows(folder, database).stream()
                        .filter(row -> row.contains("in_hand"))
                        .noneMatch(row -> row.contains("settled"));
            });
            Folders.write(folder.resolve("a/seen-until"), Stored.AWKWARD);
            Folders.write(folder.resolve("a/seen-until-unnamed"), "");
            Folders.write(folder.resolve("a/accounts.json"), "");
            Folders.write(folder.resolve("a/policy.yaml"), "# changed");
        }

        Term second = teardown.add(lease("b").await(over).orElseThrow());
        assertThat(SpoolContents.read(folder.resolve("b/spool")).inSql())
                .contains(live.calls().get(0).id().value());
        Storage next = teardown.add(store("b", second));
        assertThat(next.journal().recovered()).isEqualTo(live);
        assertThat(folder.resolve("b/seen-until-unnamed")).doesNotExist();
        assertThat(folder.resolve("b/accounts.json")).doesNotExist();
        assertThat(folder.resolve("b/seen-until")).content(UTF_8).isEqualTo(Stored.AWKWARD);
        assertThat(folder.resolve("b/policy.yaml")).hasContent("# changed");
    }

    @Test
    void theAccountsThatAnEarlierReleaseSentReplaceTheNextServersOwn() throws SQLException {
        lease("a").await(over).orElseThrow().close();
        Stored.execute(folder, database, "INSERT INTO mirrored_files VALUES ('accounts.json', TO_BASE64('latest'))");
        Folders.write(folder.resolve("b/accounts.json"), "stale");

        teardown.add(lease("b").await(over).orElseThrow());

        assertThat(folder.resolve("b/accounts.json")).hasContent("latest");
    }

    @Test
    void r4_theNextServerKnowsTheSealsBeforeItsStoreReachesTheDatabase() {
        IncidentId id = Story.fullCase().incidents().get(0).id();
        try (Term term = lease("a").await(over).orElseThrow();
                Storage store = store("a", term)) {
            store.journal().append(Story.fullCase());
            store.sealStore()
                    .seal(new SqlSeals.Seal(id, Instant.now(), "Lee", "Court order"))
                    .join();
        }
        teardown.add(lease("b").await(over).orElseThrow());
        assertThat(new SealCopy(folder.resolve("b"))
                        .seals.over(Story.fullCase().calls().get(0).id()))
                .contains(id);
    }

    @Test
    void aWriteFromATermThatIsOverIsRefusedAndNeverHandedOn() throws SQLException {
        Term term = teardown.add(lease("a").await(over).orElseThrow());
        Health health = new Health();
        Storage store = teardown.add(Storage.open(folder.resolve("a"), database, health, term));
        store.journal().append(Stored.incident("in-time"));
        store.journal().handedOn().join();
        Stored.execute(folder, database, "UPDATE lease SET term = term + 1, holder = 'b' WHERE seat = 'active'");

        store.journal().append(Stored.incident("too-late"));
        CompletableFuture<Void> handedOn = store.journal().handedOn();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> health.reports().toString().contains("another server has taken over"));
        assertThat(handedOn).isNotDone();
        assertThat(term.ended()).isDone();
        assertThat(term.isHeld()).isFalse();
        assertThat(String.join("\n", Stored.rows(folder, database)))
                .contains("in-time")
                .doesNotContain("too-late");
    }

    @Test
    void aServerGoesOnFromItsOwnSpoolOnlyIfNoOtherHasBeenActiveSince() throws IOException {
        Lease a = lease("a");
        try (Term term = a.await(over).orElseThrow();
                Storage store = store("a", term)) {
            store.journal().append(Stored.incident("first"));
        }
        a.resume().orElseThrow().close();
        lease("b").await(over).orElseThrow().close();

        assertThat(a.resume()).isEmpty();
        teardown.add(a.await(over).orElseThrow());
        try (Stream<Path> kept = Files.list(folder.resolve("a/pair"))) {
            assertThat(kept.filter(file -> Folders.read(file).contains("first")))
                    .hasSize(1);
        }
    }

    @Test
    void ofTwoThatStartTogetherOneIsActive() {
        List<CompletableFuture<Optional<Term>>> bids = Stream.of(lease("a"), lease("b"))
                .map(lease -> CompletableFuture.supplyAsync(
                        () -> lease.await(over).map(teardown::add), task -> new Thread(task).start()))
                .toList();
        CompletableFuture.anyOf(bids.get(0), bids.get(1)).join();
        over.countDown();
        assertThat(bids.stream().flatMap(bid -> bid.join().stream())).hasSize(1);
    }

    /** The first server's renewals stop, as in a freeze, and it is never told that it has lost the lease. */
    @Test
    void aStandbyWaitsAWholeLeaseFromTheLastRenewal() throws SQLException {
        lease("a").await(over).orElseThrow().close();
        Lease standby = lease("b");
        long renewed = System.nanoTime();
        Stored.execute(folder, database, "UPDATE lease SET holder = 'a', beat = beat + 1 WHERE seat = 'active'");

        teardown.add(standby.await(over).orElseThrow());

        assertThat(Duration.ofNanos(System.nanoTime() - renewed)).isGreaterThanOrEqualTo(Duration.ofSeconds(5));
    }

    @Test
    void aFolderThatAStandbyHoldsIsRefused() {
        lease("a");
        assertThatThrownBy(() -> lease("a")).isInstanceOf(Failure.class).hasMessageContaining("in use");
    }

    @Test
    void withNoDatabaseTheLastActiveServerGoesOnCutOff() {
        Lease lease = lease("a");
        lease.await(over).orElseThrow().close();
        mariaDb.kill();
        Term term;
        try {
            term = teardown.add(lease.resume().orElseThrow());
            assertThat(term.role()).isEqualTo(ServerRole.CUT_OFF);
        } finally {
            mariaDb.start();
        }
        await().atMost(Duration.ofSeconds(30)).until(term::isHeld);
    }

    private Lease lease(String name) {
        Path own = folder.resolve(name);
        return teardown.add(new Lease(
                new PairSettings(name, Duration.ofSeconds(5)),
                own,
                new SharedFiles(
                        Map.of("policy", own.resolve("policy.yaml"), "seen-until", own.resolve("seen-until")),
                        Map.of("accounts.json", own.resolve("accounts.json"))),
                database,
                Storage.TABLES,
                SealCopy::receive,
                new Health()));
    }

    private Storage store(String name, Term term) {
        return Storage.open(folder.resolve(name), database, new Health(), term);
    }
}

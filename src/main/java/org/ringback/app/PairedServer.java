package org.ringback.app;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Jdbi;
import org.ringback.common.Checkup;
import org.ringback.common.Teardown;
import org.ringback.common.signing.CentreKey;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.DialogKey;
import org.ringback.edge.asterisk.cel.CelCheckpoint;
import org.ringback.edge.sip.FrontDoor;
import org.ringback.edge.sip.text.TextDoor;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Invites;
import org.ringback.feature.cad.Outbox;
import org.ringback.feature.seals.SealCopy;
import org.ringback.http.StandbyWeb;
import org.ringback.storage.cluster.Lease;
import org.ringback.storage.cluster.SharedFiles;
import org.ringback.storage.cluster.Term;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.copy.RowType;

/** One server of a pair. It stands by until it has the lease, serves while it keeps it, and then stands by again. */
public final class PairedServer implements AutoCloseable {

    private final Settings settings;
    private final TextDoor text;
    private final LocalCopies copies;
    /** The parts that outlive a term. */
    private final Health health = new Health();

    private final CountDownLatch closed = new CountDownLatch(1);
    private final CompletableFuture<Void> closing = new CompletableFuture<>();
    private final CountDownLatch stopped = new CountDownLatch(1);

    /** The front door stays open whichever server is active, and what it reads goes to that one. */
    private static final class InviteRouter implements Invites {
        volatile Invites to;

        InviteRouter(Invites to) {
            this.to = to;
        }

        @Override
        public void keep(DialogKey key, byte[] invite) {
            to.keep(key, invite);
        }

        @Override
        public void moved(String dialog, byte[] request) {
            to.moved(dialog, request);
        }

        @Override
        public void refused(DialogKey key, int status) {
            to.refused(key, status);
        }
    }

    public PairedServer(Settings settings) {
        this.settings = settings;
        text = new TextDoor(settings.config().frontDoor());
        copies = new LocalCopies(settings.config().data(), Storage.COPIED);
    }

    /**
     * Returns once it has been closed.
     *
     * @throws Failure if a part cannot start, having left the lease to the other server
     */
    public void run() {
        Config config = settings.config();
        try (Teardown teardown = new Teardown()) {
            Lease lease = teardown.add(new Lease(
                    config.pair(),
                    config.data(),
                    sharedFiles(config),
                    config.database(),
                    Storage.TABLES,
                    this::receive,
                    health));
            copies.start(lease.jdbi());
            teardown.add(copies);
            InviteRouter invites = new InviteRouter(lease.relay());
            if (config.frontDoor().listen() != null) {
                teardown.add(new FrontDoor(config.frontDoor(), invites, text, health));
            }
            health.startLogging();
            Optional<Term> term = lease.resume();
            if (term.isEmpty()) {
                Rehearsal.run(settings);
                term = standBy(lease);
            }
            for (; term.isPresent(); term = standBy(lease)) {
                serve(term.get(), invites, lease.relay());
                if (closing.isDone()) {
                    return;
                }
            }
        } finally {
            stopped.countDown();
        }
    }

    /** All that a pair shares outside its tables. */
    private static SharedFiles sharedFiles(Config config) {
        Map<String, Path> current = new HashMap<>();
        current.put("policy", config.policyFile());
        if (config.signingKey() == null) {
            current.put(CentreKey.FILE, config.data().resolve(CentreKey.FILE));
        }
        current.put(Outbox.SINCE_FILE, config.data().resolve(Outbox.SINCE_FILE));
        config.asterisk().each().keySet().stream()
                .map(CelCheckpoint::fileOf)
                .forEach(name -> current.put(name, config.data().resolve(name)));
        return new SharedFiles(
                current,
                Storage.COPIED.stream().map(RowType::oldFile).collect(toMap(name -> name, config.data()::resolve)));
    }

    /** If this fails, so does the takeover: nobody is let in by a copy that is known to be stale. */
    private void receive(Path folder, Jdbi jdbi) throws IOException {
        SealCopy.receive(folder, jdbi);
        copies.merge(jdbi);
    }

    private Optional<Term> standBy(Lease lease) {

        BiConsumer<PhoneNumber, Checkup> noTestCall = (number, checkup) ->
                checkup.fault("test call", "This server is standing by.", "Run doctor beside the active one.");
        try (Teardown teardown = new Teardown()) {
            teardown.add(new StandbyWeb(settings.config().api(), health));
            teardown.add(new ControlSocket(settings.config().data(), health, noTestCall))
                    .start();
            return lease.await(closed);
        }
    }

    private void serve(Term term, InviteRouter invites, Invites relay) {
        Health parts = new Health(health);
        // The policy is read again, since the last active server may have changed it.
        try (term;
                Server server = new Server(settings.withPolicyOnDisk(), parts, new Server.InPair(term, copies))) {
            server.listen();
            server.takeTextFrom(text);
            server.start();
            invites.to = server.invites();
            term.serve(server.invites(), parts);
            CompletableFuture.anyOf(term.ended(), closing).join();
            invites.to = relay;
        }
    }

    @Override
    public void close() {
        closed.countDown();
        closing.complete(null);
        Threads.pause(stopped, Duration.ofMinutes(1));
    }
}

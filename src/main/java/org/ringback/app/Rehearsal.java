package org.ringback.app;

import java.io.IOException;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.ringback.common.FileTree;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.Policy;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.turn.Event;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.feature.calls.CallsWiring;
import org.ringback.http.WebSettings;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.format.Documents;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.sql.DatabaseSettings;

/**
 * What a standby runs once, with no links. A fault in its settings then shows now, and a takeover does not wait for
 * code to be loaded and compiled.
 */
final class Rehearsal {

    /** Enough for Java to compile the code that they run. */
    private static final int CALLS = 100;

    private static final long FIRST_NUMBER = 303_555_0100L;

    private Rehearsal() {}

    static void run(Settings settings) {
        Path scratch = settings.config().data().resolve("pair/rehearsal");
        FileTree.delete(scratch);
        try {
            buildServer(settings, scratch);
            Records records = abandonedCalls(settings.policy());
            Path spool = scratch.resolve(DataFolder.SPOOL);
            new Spool(spool, records).close();
            Spool.recover(spool);
            Documents.read(Documents.write(records), Records.class);
            CallsWiring.rehearse(records, settings.policy());
            // The webhook's client needs this, even for plain HTTP.
            SSLContext.getDefault();
        } catch (IOException | NoSuchAlgorithmException fault) {
            throw new Failure("Cannot get ready to take over, in " + scratch, fault);
        } finally {
            FileTree.delete(scratch);
        }
    }

    private static void buildServer(Settings settings, Path scratch) {
        Config config = settings.config();
        WebSettings api = config.api();
        Config alone = config.withPair(config.pair().alone())
                .withData(scratch)
                .withDatabase(DatabaseSettings.EMBEDDED)
                .withSingleSignOn(config.singleSignOn().off())
                .withApi(new WebSettings(
                        new Endpoint("127.0.0.1", 0), null, List.of(), null, api.sessions(), api.map()));
        try (Server server =
                new Server(new Settings(alone, settings.policy(), settings.layout()), new Health(), null)) {
            // On a spare loopback port, with no token and no user.
            server.listen();
        }
    }

    /** Through rules of its own, whose effects are thrown away, so that nothing is dialled or sent. */
    static Records abandonedCalls(Policy policy) {
        Centre rules = new Centre(policy);
        Instant now = Instant.now();
        for (int each = 0; each < CALLS; each++) {
            CallId call = new CallId("rehearsal-" + each);
            PhoneNumber number = new PhoneNumber(String.valueOf(FIRST_NUMBER + each));
            rules.handle(new CallEvent.Arrived(call, now, number, null), now);
            rules.handle(new LocationEvent.NotLocated(call, Lookup.NO_RECORD), now);
            rules.handle(new CallEvent.Ended(call, new Ending(now, Ending.Side.CALLER, false)), now);
        }
        Instant later = now.plusSeconds(30);
        runDue(rules, later);

        Centre next = new Centre(policy);
        next.handle(new MemoryEvent.Restored(rules.records()), later);
        runDue(next, later.plusSeconds(1));
        return next.records();
    }

    private static void runDue(Centre rules, Instant now) {
        for (Optional<Event> due = rules.due(now); due.isPresent(); due = rules.due(now)) {
            rules.handle(due.get(), now);
        }
    }
}

package org.ringback.app;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.feature.calls.CallsWiring;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.format.Documents;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.sql.DatabaseSettings;

/**
 * What a standby runs once, with no links. A fault in its settings then shows now, and a takeover does not wait for
 * classes to load.
 */
final class Rehearsal {

    private static final PhoneNumber NOBODY = new PhoneNumber("3035550100");

    private Rehearsal() {}

    static void run(Settings settings) {
        Path scratch = settings.config().data().resolve("pair/rehearsal");
        FileTree.delete(scratch);
        try {
            buildServer(settings, scratch);
            Records records = abandonedCall(settings.policy());
            Path spool = scratch.resolve(DataFolder.SPOOL);
            new Spool(spool, records).close();
            Spool.recover(spool);
            Documents.read(Documents.write(records), Records.class);
            CallsWiring.rehearse(records, settings.policy());
        } catch (IOException fault) {
            throw new Failure("Cannot write in " + scratch, fault);
        } finally {
            FileTree.delete(scratch);
        }
    }

    private static void buildServer(Settings settings, Path scratch) {
        Config config = settings.config();
        Config alone = config.withPair(config.pair().alone()).withData(scratch).withDatabase(DatabaseSettings.EMBEDDED);
        new Server(new Settings(alone, settings.policy(), settings.layout()), new Health(), null).close();
    }

    /** Through rules of its own, whose effects are thrown away, so that nothing is dialled or sent. */
    static Records abandonedCall(Policy policy) {
        Centre rules = new Centre(policy);
        CallId call = new CallId("rehearsal");
        Instant now = Instant.now();
        List<Event> events = List.of(
                new MemoryEvent.Restored(Records.NONE),
                new CallEvent.Arrived(call, now, NOBODY, null),
                new LocationEvent.NotLocated(call, Lookup.NO_RECORD),
                new CallEvent.Ended(call, new Ending(now, Ending.Side.CALLER, false)));
        for (Event event : events) {
            rules.handle(event, now);
        }
        Instant later = now.plusSeconds(30);
        for (Optional<Event> due = rules.due(later); due.isPresent(); due = rules.due(later)) {
            rules.handle(due.get(), later);
        }
        return rules.records();
    }
}

package org.ringback.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.common.Teardown;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.storage.sql.DatabaseSettings;

class EngineTest {
    @TempDir
    Path folder;

    /** The switch, the audio and ALI, where ALI's adapter has a bug that one call meets. */
    private static final class World implements Switchboard, Audio, Locator {
        final List<CallId> lookedUp = new CopyOnWriteArrayList<>();
        volatile Thread lookedUpOn;

        @Override
        public void lookUp(Effect.LookUp request) {
            if (request.call().value().equals("unlucky")) {
                throw new IllegalStateException("A bug that this test has planted");
            }
            lookedUp.add(request.call());
            lookedUpOn = Thread.currentThread();
        }

        @Override
        public void carryOut(Effect.OnSwitch request) {}

        @Override
        public void listen(CallId call) {}

        @Override
        public void stopListening(CallId call) {}

        @Override
        public void sendTty(CallId call, String text) {}

        @Override
        public void stopTty(CallId call) {}
    }

    private final Teardown teardown = new Teardown();
    private final World world = new World();
    private final Health health = new Health();
    private final Inbox inbox = new Inbox();
    private Storage store;
    private Engine engine;

    @BeforeEach
    void start() {
        store = teardown.add(Storage.open(folder, DatabaseSettings.EMBEDDED, health));
        Ports ports = new Ports(world, world, world, null, store.journal(), store.archive(), new Feed());
        engine = teardown.add(new Engine(new Centre(Story.DEFAULTS), inbox, ports, Clock.systemUTC(), health));
        engine.start(Records.NONE);
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    @Test
    void aBugMetOnOneCallRaisesAnAlarmAndSparesTheOthers() {
        List.of("unlucky", "next")
                .forEach(id -> inbox.accept(
                        new CallEvent.Arrived(new CallId(id), Instant.now(), new PhoneNumber(Story.NUMBER), null)));
        assertThat(engine.read(Centre::records).join().calls()).hasSize(2);
        assertThat(world.lookedUp).containsExactly(new CallId("next"));
        assertThat(health.reports()).anyMatch(report -> report.part().equals("rules") && !report.up());
    }

    @Test
    void anEngineAtRestTakesANewCallInOnTheThreadThatBringsIt() {
        AtomicInteger calls = new AtomicInteger();
        await().until(() -> {
            inbox.accept(reported(calls.incrementAndGet()));
            return Thread.currentThread().equals(world.lookedUpOn);
        });
    }

    @Test
    void aNewCallNeverOvertakesWhatWasPostedBeforeIt() {
        for (int call = 0; call < 500; call++) {
            CallId id = new CallId("call-" + call);
            CompletableFuture<Optional<Call>> before = engine.read(centre -> centre.call(id));
            inbox.accept(reported(call));
            assertThat(before.join()).isEmpty();
            assertThat(engine.read(centre -> centre.call(id)).join()).isPresent();
        }
    }

    private static Event reported(int call) {
        PhoneNumber number = new PhoneNumber("719555%04d".formatted(call));
        return new Event.Reported(
                SwitchId.FIRST, new CallEvent.Arrived(new CallId("call-" + call), Instant.now(), number, null));
    }

    @Test
    void aCommandReachesACaseThatHasLeftMemory() {
        Records old = Story.fullCase();
        store.journal().append(old);
        IncidentId id = old.incidents().get(0).id();
        Incident changed = engine.execute(
                        new Command.AddSupplement("Lee", id, "A late note"),
                        centre -> centre.incident(id).orElseThrow())
                .join();
        assertThat(changed.supplements())
                .startsWith(old.incidents().get(0).supplements().toArray(Supplement[]::new))
                .anyMatch(it -> it.text().equals("A late note"));
        assertThat(store.archive().caseOf(id).join().incidents()).containsExactly(changed);
    }
}

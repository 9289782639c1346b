package org.ringback.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.ignoreStubs;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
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
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.port.Archive;
import org.ringback.engine.port.Audio;
import org.ringback.engine.port.Locator;
import org.ringback.engine.port.Switchboard;
import org.ringback.storage.sql.DatabaseSettings;

class EngineTest {
    @TempDir
    Path folder;

    private final Teardown teardown = new Teardown();
    private final Locator locator = mock();
    private final Health health = new Health();
    private final Inbox inbox = new Inbox();
    private Storage store;
    private Engine engine;

    @BeforeEach
    void start() {
        store = teardown.add(Storage.open(folder, DatabaseSettings.EMBEDDED, health));
        Ports ports = new Ports(
                mock(Switchboard.class),
                mock(Audio.class),
                locator,
                null,
                null,
                store.journal(),
                store.archive(),
                new Feed());
        engine = teardown.add(new Engine(new Centre(Story.DEFAULTS), inbox, ports, Clock.systemUTC(), health));
        engine.start(Records.NONE);
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    @Test
    void aBugMetOnOneCallRaisesAnAlarmAndSparesTheOthers() {
        doThrow(new IllegalStateException("A bug that this test has planted"))
                .when(locator)
                .lookUp(ofCall("unlucky"));
        List.of("unlucky", "next")
                .forEach(id -> inbox.accept(
                        new CallEvent.Arrived(new CallId(id), Instant.now(), new PhoneNumber(Story.NUMBER), null)));
        assertThat(engine.read(Centre::records).join().calls()).hasSize(2);
        verify(locator).lookUp(ofCall("next"));
        verifyNoMoreInteractions(ignoreStubs(locator));
        assertThat(health.reports()).anyMatch(report -> report.part().equals("rules") && !report.up());
    }

    private static Effect.LookUp ofCall(String id) {
        return argThat(request -> request.call().value().equals(id));
    }

    @Test
    void aNewCallIsTakenInOnTheEnginesThreadEvenWhenItIsIdle() {
        Thread rules = engine.read(centre -> Thread.currentThread()).join();
        await().until(() -> rules.getState() == Thread.State.TIMED_WAITING);
        AtomicReference<Thread> lookedUpOn = new AtomicReference<>();
        doAnswer(call -> lookedUpOn.getAndSet(Thread.currentThread()))
                .when(locator)
                .lookUp(any());
        inbox.accept(reported(1));
        await().until(() -> lookedUpOn.get() != null);
        assertThat(lookedUpOn.get()).isSameAs(rules);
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
        return new SwitchEvent.Reported(
                SwitchId.FIRST, new CallEvent.Arrived(new CallId("call-" + call), Instant.now(), number, null));
    }

    @Test
    void aNewCallDoesNotWaitForOverdueWorkOnASurgesCalls() {
        Story surge = new Story().bothBusy();
        for (int call = 0; call < 100; call++) {
            CallId id = new CallId("surge-" + call);
            surge.step(new CallEvent.Arrived(id, surge.now, new PhoneNumber("303555%04d".formatted(call)), null));
            surge.step(new CallEvent.Ended(id, new Ending(surge.now, Ending.Side.CALLER, false)));
        }
        Records waiting = surge.after(1).stored.records();
        AtomicInteger checks = new AtomicInteger();
        CompletableFuture<Integer> checksBeforeIt = new CompletableFuture<>();
        doAnswer(call -> checksBeforeIt.complete(checks.get())).when(locator).lookUp(any());
        Inbox own = new Inbox();
        Archive slow = mock(Archive.class, call -> {
            // Each check takes longer than the pace allows, so the work falls behind.
            Thread.sleep(10);
            if (checks.incrementAndGet() == 40) {
                own.accept(reported(1));
            }
            return new CompletableFuture<>();
        });
        Ports ports = new Ports(mock(), mock(), locator, null, mock(), store.journal(), slow, new Feed());

        teardown.add(new Engine(new Centre(Story.DEFAULTS), own, ports, Clock.systemUTC(), health))
                .start(waiting);

        assertThat(checksBeforeIt.join()).isEqualTo(40);
    }

    @Test
    void aCommandReachesACaseThatHasLeftMemory() {
        Records old = Story.fullCase();
        store.journal().append(old);
        IncidentId id = old.incidents().get(0).id();
        Incident changed = engine.execute(
                        new IncidentCommand.AddSupplement("Lee", id, "A late note"),
                        centre -> centre.incident(id).orElseThrow())
                .join();
        assertThat(changed.supplements())
                .startsWith(old.incidents().get(0).supplements().toArray(Supplement[]::new))
                .anyMatch(it -> it.text().equals("A late note"));
        assertThat(store.archive().caseOf(id).join().incidents()).containsExactly(changed);
    }

    @Test
    void rulesThatAreStuckShowAsABacklogAndAFullInboxRefusesRequestsButNoEvent() {
        CompletableFuture<Void> released = new CompletableFuture<>();
        CompletableFuture<Void> stuck = new CompletableFuture<>();
        try {
            engine.read(centre -> stuck.complete(null) ? released.join() : null);
            stuck.join();
            IntStream.range(0, Inbox.FULL).forEach(each -> inbox.submit(engine -> {}));
            inbox.accept(reported(1));
            assertThat(engine.read(Centre::records)).isCompletedExceptionally();
            await().until(() -> !isUp("backlog"));
        } finally {
            released.complete(null);
        }
        await().until(() -> isUp("backlog"));
        assertThat(engine.read(Centre::records).join().calls()).hasSize(1);
    }

    @Test
    void aThreadOrARepeatedTaskThatABugEndsIsNamed() {
        Runnable bug = () -> {
            throw new IllegalStateException("A bug that this test has planted");
        };
        ScheduledExecutorService scheduler = Threads.scheduler(ThreadName.WALLBOARD);
        try (DeadThreads watch = new DeadThreads(health)) {
            assertThat(isUp("threads")).isTrue();
            Threads.unstarted(ThreadName.SPOOL, bug).start();
            scheduler.scheduleWithFixedDelay(bug, 0, 1, TimeUnit.SECONDS);
            await().untilAsserted(() -> assertThat(health.reports())
                    .anyMatch(it -> !it.up()
                            && it.detail().contains("spool")
                            && it.detail().contains("wallboard")));
        } finally {
            scheduler.shutdown();
        }
    }

    private boolean isUp(String part) {
        return health.reports().stream().anyMatch(report -> report.part().equals(part) && report.up());
    }
}

package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import org.asteriskjava.manager.AuthenticationFailedException;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.action.CoreSettingsAction;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.action.PingAction;
import org.asteriskjava.manager.action.QueueStatusAction;
import org.asteriskjava.manager.action.StatusAction;
import org.asteriskjava.manager.response.ManagerResponse;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.PlacingFault;
import org.ringback.core.id.SwitchId;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.cel.CelCheckpoint;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;

/** Keeps one session up for as long as the server runs, and proves it alive with its own heartbeat. */
final class AmiLink implements AutoCloseable {
    private static final Duration RETRY_AFTER = Duration.ofMillis(500);
    private static final int MISSED_BEATS = 3;
    private static final Duration CLOCKS_WITHIN = Duration.ofSeconds(5);
    private static final String CLOCKS_AGREE = "It is compared with Asterisk's at each heartbeat.";
    private static final String LOG_IS_READ = "It is read each time that the link to Asterisk is made.";

    private final AsteriskSettings settings;
    private final Consumer<Event> events;
    private final Health.Part health;
    private final Health.Part logHealth;
    private final Health.Part clockHealth;
    private final SetupFaults faults;
    private final CelCheckpoint checkpoint;
    private final Thread supervisor = Threads.unstarted(ThreadName.AMI_LINK, this::supervise);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final CompletableFuture<FirstTry> firstTry = new CompletableFuture<>();
    private final String section;
    private final Consumer<String> named;

    private volatile @Nullable AmiSession current;
    private volatile Map<String, String> globals = Map.of();

    /** @param refusal why Asterisk turned the login down, if it did */
    record FirstTry(boolean linked, @Nullable String refusal) {
        static final FirstTry UNREACHABLE = new FirstTry(false, null);
    }

    /** @param named is told Asterisk's systemname each time that the link is made */
    AmiLink(
            SwitchId id,
            AsteriskSettings settings,
            Path dataFolder,
            Consumer<Event> events,
            Health health,
            Consumer<String> named) {
        this.checkpoint = new CelCheckpoint(dataFolder.resolve(CelCheckpoint.fileOf(id)));
        this.section = AsteriskSettings.section(id);
        this.named = named;
        this.logHealth = health.part(id.label("call log"));
        this.clockHealth = health.part(id.label("clock"));
        this.faults = new SetupFaults(health.part(id.label(SetupFaults.PART)));
        logHealth.up(LOG_IS_READ);
        clockHealth.up(CLOCKS_AGREE);
        this.settings = settings;
        this.events = events;
        this.health = health.part(id.label("asterisk"));
    }

    /** Gives the outcome of the first try to connect. It goes on trying either way. */
    CompletableFuture<FirstTry> open() {
        supervisor.start();
        return firstTry;
    }

    void savedUpTo(Instant onSwitch) {
        checkpoint.savedUpTo(onSwitch);
    }

    Optional<AmiSession> session() {
        return Optional.ofNullable(current);
    }

    /** See {@link AmiSession#send}. With no session, the action is not run. */
    void send(Function<Channels, Optional<ManagerAction>> request, Runnable ifNotRun) {
        session().ifPresentOrElse(session -> session.send(request, ifNotRun), ifNotRun);
    }

    /** Why an origination that this server was free to send was not run. */
    PlacingFault whyNotRun() {
        if (session().filter(session -> session.lost.getCount() > 0).isEmpty()) {
            return PlacingFault.NO_LINK;
        }
        faults.refused();
        return PlacingFault.REFUSED;
    }

    /** Now, and each time that the link is made, since a restart of Asterisk forgets them. */
    void setGlobals(Map<String, String> values) {
        globals = values;
        sendGlobals();
    }

    /** Each value is read at the last moment, so that an older one cannot overtake a newer. */
    private void sendGlobals() {
        globals.keySet()
                .forEach(name -> send(
                        channels -> Optional.ofNullable(globals.get(name)).map(value -> Actions.setGlobal(name, value)),
                        () -> {}));
    }

    private void supervise() {
        do {
            AmiSession session =
                    new AmiSession(settings, settings.heartbeat().multipliedBy(MISSED_BEATS), events, faults);
            try {
                run(session);
                health.down("The link to " + settings.address() + " was closed.");
            } catch (AuthenticationFailedException fault) {
                // A network fault in mid-login arrives as this too, but with a cause.
                if (fault.getCause() == null) {
                    refused("the login of " + settings.user() + " (" + fault.getMessage() + "). Check " + section
                            + ".user and " + section + ".secret against manager.conf.");
                } else {
                    unreachable(fault);
                }
            } catch (IOException | TimeoutException | RuntimeException fault) {
                unreachable(fault);
            } finally {
                firstTry.complete(FirstTry.UNREACHABLE);
                current = null;
                session.close();
                events.accept(new SwitchEvent.LinkLost());
            }
        } while (!Threads.pause(closed, RETRY_AFTER));
    }

    private void run(AmiSession session) throws IOException, AuthenticationFailedException, TimeoutException {
        session.login();
        current = session;
        sendGlobals();
        StatusAction status = new StatusAction();
        status.setVariables(String.join(",", Variables.ALL));
        faults.forget();
        // Both lists come back among the live events, in order. Members come first, to name who has each call.
        listPositions(session);
        ask(session, status);
        Instant now = ping(session);
        // The rules can start, and calls pop, while the call log is read.
        firstTry.complete(new FirstTry(true, null));
        if (!session.resync(missedSince(session, checkpoint.gapStart(now)))) {
            throw new IOException("its list of channels was cut short");
        }
        ManagerResponse core = session.ask(new CoreSettingsAction());
        if (!AmiSession.isError(core)) {
            named.accept(requireNonNullElse(core.getAttribute("SystemName"), ""));
        }
        health.up("Asterisk " + session.connection.getVersion().toString().replace("Asterisk ", "") + " at "
                + settings.address());
        while (closed.getCount() > 0 && !Threads.pause(session.lost, settings.heartbeat())) {
            Instant asked = Instant.now();
            Instant onSwitch = ping(session);
            events.accept(new SwitchEvent.Heartbeat(asked, onSwitch));
            compareClocks(asked, onSwitch);
            checkpoint.advance();
        }
    }

    private void listPositions(AmiSession session) throws IOException, TimeoutException {
        if (settings.dialplan().ringGroup().isEmpty()) {
            QueueStatusAction members = new QueueStatusAction();
            members.setQueue(settings.dialplan().queue());
            session.ask(Actions.listHints());
            ask(session, members);
            session.findCallWaitingMark();
        } else if (AmiSession.isError(session.ask(Actions.listDeviceStates()))) {
            faults.noDeviceStates();
        }
    }

    private void compareClocks(Instant asked, Instant onSwitch) {
        if (onSwitch.isBefore(asked.minus(CLOCKS_WITHIN))
                || onSwitch.isAfter(Instant.now().plus(CLOCKS_WITHIN))) {
            clockHealth.down("This host's clock and Asterisk's are over " + CLOCKS_WITHIN.toSeconds()
                    + " s apart. Times may be wrong, and callbacks held as late. Run NTP on both.");
        } else {
            clockHealth.up(CLOCKS_AGREE);
        }
    }

    private List<CelRow> missedSince(AmiSession session, Instant start) throws IOException, TimeoutException {
        for (int tries = 1; ; tries++) {
            try {
                List<CelRow> rows = session.callLogSince(start);
                logHealth.up(LOG_IS_READ);
                return rows;
            } catch (CallLog.Unreadable fault) {
                // If it is the link that failed, the next session reads the same gap.
                ping(session);
                if (tries == 2) {
                    logHealth.down("Cannot read Asterisk's call log: " + fault.getMessage()
                            + ". Calls that came and went while Ringback could not see them are missing.");
                    return List.of();
                }
            }
        }
    }

    /** Gives the time by the switch's clock. */
    private static Instant ping(AmiSession session) throws IOException, TimeoutException {
        String seconds = requireNonNullElse(ask(session, new PingAction()).getAttribute("Timestamp"), "");
        return Translator.timestamp(seconds.matches("\\d+(\\.\\d+)?") ? Double.valueOf(seconds) : null)
                .orElseGet(Instant::now);
    }

    private static ManagerResponse ask(AmiSession session, ManagerAction action) throws IOException, TimeoutException {
        ManagerResponse response = session.ask(action);
        if (AmiSession.isError(response)) {
            throw new IOException(
                    "it refused " + action.getAction() + " (" + response.getMessage() + "); see manager.conf");
        }
        return response;
    }

    private void refused(String what) {
        String line = "Asterisk at " + settings.address() + " refused " + what;
        health.down(line);
        firstTry.complete(new FirstTry(false, line));
    }

    private void unreachable(Exception fault) {
        String reason = fault instanceof TimeoutException ? "it stopped answering" : Failure.reason(fault);
        health.down("No link to " + settings.address() + ": " + reason + ". Calls still ring. Trying again.");
    }

    /** Does not wait. */
    void stop() {
        closed.countDown();
        session().ifPresent(session -> session.lost.countDown());
    }

    @Override
    public void close() {
        stop();
        Threads.join(supervisor);
    }
}

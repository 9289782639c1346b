package org.ringback.edge.asterisk;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.asteriskjava.manager.AuthenticationFailedException;
import org.asteriskjava.manager.DefaultManagerConnection;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.action.GetVarAction;
import org.asteriskjava.manager.action.HangupAction;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.event.DisconnectEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.VarSetEvent;
import org.asteriskjava.manager.response.ManagerResponse;
import org.ringback.core.model.position.Position;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.edge.asterisk.member.MemberEvent;
import org.ringback.edge.asterisk.member.Members;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One AMI connection, used once, and the one thread on which its events are translated and its actions built. The
 * library's own reconnection can stall while it still reports CONNECTED, so {@link AmiLink} makes a new session.
 */
final class AmiSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AmiSession.class);
    /** Events and actions. Beyond this the session is given up, and the next one reads the call log. */
    private static final int MOST_WAITING = 50_000;

    /** Opens when the connection is lost or given up. */
    final CountDownLatch lost = new CountDownLatch(1);

    final DefaultManagerConnection connection = newConnection();

    private final ExecutorService thread =
            Threads.bounded(ThreadName.AMI, MOST_WAITING, new ThreadPoolExecutor.AbortPolicy());
    /** Each has a task on the thread, which bounds them. */
    private final Queue<ManagerEvent> untranslated = new LinkedBlockingQueue<>();

    private final Translator translator;
    private final String queue;
    private final CallLog callLog = new CallLog();

    /** @param timeout for the connection and for each reply. A read waits twice as long. */
    AmiSession(AsteriskSettings settings, Duration timeout, Consumer<Event> events, SetupFaults faults) {
        translator = new Translator(
                settings.dialplan(), events, action -> send(channels -> Optional.of(action), () -> {}), faults);
        queue = settings.dialplan().queue();
        connection.setHostname(settings.address().host());
        connection.setPort(settings.address().port());
        connection.setUsername(settings.user());
        connection.setPassword(settings.secret().value());
        connection.setSocketTimeout((int) timeout.toMillis());
        connection.setSocketReadTimeout((int) timeout.multipliedBy(2).toMillis());
        connection.setDefaultResponseTimeout(timeout.toMillis());
        connection.addEventListener(this::received);
    }

    /** The first call is slow, since the library scans its jar for event classes. */
    static DefaultManagerConnection newConnection() {
        DefaultManagerConnection connection = new DefaultManagerConnection();
        MemberEvent.TYPES.forEach(connection::registerUserEventClass);
        return connection;
    }

    void login() throws IOException, AuthenticationFailedException, TimeoutException {
        connection.login();
    }

    /** Waits for the reply, and for every event that came before it to reach the rules' inbox. */
    ManagerResponse ask(ManagerAction action) throws IOException, TimeoutException {
        ManagerResponse response = connection.sendAction(action);
        return CompletableFuture.supplyAsync(() -> response, thread).join();
    }

    List<CelRow> callLogSince(Instant from) throws CallLog.Unreadable {
        return callLog.since(from, this);
    }

    /** Learns whether an earlier link has changed the queue's members. Before {@link #resync}. */
    void findCallWaitingMark() throws IOException, TimeoutException {
        if ("1".equals(ask(new GetVarAction(Variables.RINGS_HOLDERS)).getAttribute("Value"))) {
            post(translator.callWaiting::foundMark);
        }
    }

    /** See {@link Translator#resync}. */
    boolean resync(List<CelRow> missed) {
        return CompletableFuture.supplyAsync(() -> lost.getCount() > 0 && translator.resync(missed), thread)
                .join();
    }

    /** If the switch refuses, the rules are told how the positions really stand. */
    void setDuty(Position wanted) {
        Members members = translator.members;
        post(() -> members.queueInterface(wanted.device())
                .ifPresentOrElse(
                        member -> write(
                                channels -> Optional.of(Actions.setDuty(member, wanted)), () -> post(members::publish)),
                        () -> members.keepDuty(wanted)));
    }

    /**
     * Builds an action from the channels as they are at the last moment, and sends it without waiting for the reply.
     * It is never sent again: an Originate that timed out may still have run.
     *
     * @param ifNotRun runs only where it is certain that Asterisk did not act
     */
    void send(Function<Channels, Optional<ManagerAction>> request, Runnable ifNotRun) {
        if (!post(() -> write(request, ifNotRun))) {
            ifNotRun.run();
        }
    }

    private void write(Function<Channels, Optional<ManagerAction>> request, Runnable ifNotRun) {
        // An answer that came while this waited its turn must stop a hang-up.
        for (int waiting = untranslated.size(); waiting > 0; waiting--) {
            translateNext();
        }
        try {
            ManagerAction action =
                    lost.getCount() > 0 ? request.apply(translator.channels).orElse(null) : null;
            if (action == null) {
                ifNotRun.run();
                return;
            }
            Actions.nameQueueIfToMember(action, queue);
            connection.sendAction(action, response -> {
                // It is null if the link was lost first.
                if (response != null && isError(response)) {
                    // A Hangup goes to every switch, so all but one have no such channel.
                    if (!(action instanceof HangupAction && "No such channel".equals(response.getMessage()))) {
                        LOG.warn("Asterisk refused {}: {}", action.getAction(), response.getMessage());
                    }
                    ifNotRun.run();
                }
            });
        } catch (IllegalArgumentException | IllegalStateException unsent) {
            LOG.warn("An action was not sent: {}", unsent.getMessage());
            ifNotRun.run();
        } catch (IOException broken) {
            // The next session's snapshot shows whether it ran.
            lost.countDown();
        }
    }

    static boolean isError(ManagerResponse response) {
        return "Error".equalsIgnoreCase(response.getResponse());
    }

    /** The library's thread also delivers the replies, and drops events if it falls behind, so this only hands on. */
    private void received(ManagerEvent event) {
        if (event instanceof DisconnectEvent) {
            // A logoff from here could deadlock with the library's reconnection.
            lost.countDown();
        } else if (event instanceof VarSetEvent set && CallLog.VARIABLE.equals(set.getVariable())) {
            callLog.received(String.valueOf(set.getUniqueId()), String.valueOf(set.getValue()));
        } else if (lost.getCount() > 0) {
            untranslated.add(event);
            post(this::translateNext);
        }
    }

    private void translateNext() {
        ManagerEvent event = untranslated.poll();
        if (event != null) {
            guard(() -> translator.accept(event));
        }
    }

    private static void guard(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error bug) {
            LOG.error("A bug was met on an AMI event or action", bug);
        }
    }

    private boolean post(Runnable task) {
        try {
            thread.execute(() -> guard(task));
            return true;
        } catch (RejectedExecutionException fullOrClosed) {
            lost.countDown();
            return false;
        }
    }

    /** Also stops the library reconnecting. After this, no event of this session reaches the rules. */
    @Override
    public void close() {
        lost.countDown();
        // The library closes its socket only after a Logoff, which a dead link would never answer.
        connection.setDefaultResponseTimeout(0);
        try {
            connection.logoff();
        } catch (IllegalStateException notLoggedIn) {
            LOG.debug("The AMI connection was already closed");
        }
        Threads.finish(thread);
    }
}

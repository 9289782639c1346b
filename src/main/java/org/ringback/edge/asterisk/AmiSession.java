package org.ringback.edge.asterisk;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.event.DisconnectEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.ProtocolIdentifierReceivedEvent;
import org.asteriskjava.manager.internal.ManagerConnectionImpl;
import org.asteriskjava.util.SocketConnectionFacade;
import org.jspecify.annotations.Nullable;
import org.ringback.core.turn.Event;
import org.ringback.engine.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One AMI connection, used once. The library's own reconnection can stall while it still reports CONNECTED, so it is
 * never let start: {@link AmiLink} throws the session away and makes another.
 */
final class AmiSession extends ManagerConnectionImpl {
    private static final Logger LOG = LoggerFactory.getLogger(AmiSession.class);

    /** Opens when the socket closes. */
    final CountDownLatch lost = new CountDownLatch(1);

    private final Endpoint address;
    private final Duration patience;
    private final Translator translator;
    private final CallLog callLog = new CallLog();
    private final Object translating = new Object();
    private volatile @Nullable SocketConnectionFacade socket;

    AmiSession(AsteriskSettings settings, Duration patience, Consumer<Event> events) {
        translator = new Translator(settings.dialplan(), events);
        this.address = settings.address();
        this.patience = patience;
        setHostname(settings.address().host());
        setPort(settings.address().port());
        setUsername(settings.user());
        setPassword(settings.secret().value());

        setDefaultResponseTimeout(patience.toMillis());
    }

    /** The library scans its jar for its first reader. A standby has that done before a takeover could wait for it. */
    static void loadLibrary(AsteriskSettings settings) {
        AmiSession unused = new AmiSession(settings, settings.heartbeat(), event -> {});
        unused.createReader(unused, unused);
    }

    @Override
    protected SocketConnectionFacade createSocket() throws IOException {
        SocketConnectionFacade made = new AmiSocket(address, patience, this::translate);
        socket = made;
        return made;
    }

    /** Only the library's own events come this way. Asterisk's are taken from the socket. */
    @Override
    public void dispatchEvent(ManagerEvent event, @Nullable Integer requiredHandlingTime) {
        if (event instanceof ProtocolIdentifierReceivedEvent) {
            super.dispatchEvent(event, requiredHandlingTime);
        } else if (event instanceof DisconnectEvent) {
            lost.countDown();
        }
    }

    /** Runs on the thread that also reads the replies, so nothing here blocks or throws. */
    private void translate(AmiEvent event) {
        synchronized (translating) {
            try {
                if (event.name().equals("VarSet") && event.has("Variable", CallLog.VARIABLE)) {
                    callLog.received(String.valueOf(event.text("Uniqueid")), String.valueOf(event.text("Value")));
                } else if (lost.getCount() > 0) {
                    translator.accept(event);
                }
            } catch (RuntimeException | Error bug) {
                LOG.error("A bug was met on {}", event.name(), bug);
            }
        }
    }

    /** Lets another thread at what the events so far have shown. It must be quick. */
    <T> T consult(Function<Translator, T> question) {
        synchronized (translating) {
            return question.apply(translator);
        }
    }

    List<LogRow> callLogSince(Instant from) throws IOException, CallLog.Unreadable {
        return callLog.since(from, this);
    }

    /** Says whether the census is in. */
    boolean settle(List<LogRow> gap) {
        return consult(seen -> lost.getCount() > 0 && seen.settle(gap));
    }

    /** After a change that the switch refused, tells the rules how the positions really stand. */
    void republishPositions() {
        synchronized (translating) {
            if (lost.getCount() > 0) {
                translator.members.publish();
            }
        }
    }

    /** Sends without waiting for the reply. */
    void send(ManagerAction action, Runnable ifRefused) throws IOException {
        sendAction(action, response -> {
            if (response != null && "Error".equalsIgnoreCase(response.getResponse())) {
                LOG.warn("Asterisk refused {}: {}", action.getAction(), response.getMessage());
                ifRefused.run();
            }
        });
    }

    /** After this, no event of this session reaches the rules. */
    void discard() {
        synchronized (translating) {
            lost.countDown();
        }
        try {
            SocketConnectionFacade open = socket;
            if (open != null) {
                open.close();
            }
        } catch (IOException alreadyBroken) {
            LOG.debug("Closing the AMI socket", alreadyBroken);
        }
    }
}

package org.ringback.edge.asterisk;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.asteriskjava.manager.action.ManagerAction;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.OfferEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OfferId;
import org.ringback.engine.AudioPatch;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Switchboard;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the rules' requests to Asterisk from a thread of its own. A request belongs to the session in which it was
 * made, and is never sent again: an Originate that timed out may still have run.
 */
public final class AsteriskSwitch implements Switchboard, AudioPatch, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AsteriskSwitch.class);

    private final ExecutorService sender = Executors.newSingleThreadExecutor(Threads.daemons("ami-actions"));
    private final AmiLink link;
    private final String callbackContext;
    private final Consumer<Event> events;

    public AsteriskSwitch(AmiLink link, AsteriskSettings settings, Consumer<Event> events) {
        this.link = link;
        this.callbackContext = settings.dialplan().callbackContext();
        this.events = events;
    }

    @Override
    public void ring(Effect.Ring ring) {
        send(
                session -> Optional.of(Actions.ring(ring, callbackContext)),
                () -> events.accept(new OfferEvent.LegEnded(ring.offer())));
    }

    @Override
    public void withdraw(OfferId offer) {
        send(
                session -> Optional.of(offer)
                        .filter(session.translator.offers::withdraw)
                        .map(Actions::withdraw),
                () -> {});
    }

    @Override
    public void patch(CallId call, Purpose purpose, Endpoint socket, UUID ticket) {
        send(
                session -> session.translator
                        .legs
                        .channelOf(call)
                        .map(channel -> purpose == Purpose.LISTEN
                                ? Actions.listen(call, socket, ticket)
                                : Actions.speak(channel, socket, ticket)),
                () -> {});
    }

    /** @param ifNotRun runs only where it is certain that Asterisk did not act */
    private void send(Function<AmiSession, Optional<ManagerAction>> request, Runnable ifNotRun) {
        link.session().ifPresentOrElse(session -> sender.execute(() -> send(session, request, ifNotRun)), ifNotRun);
    }

    private static void send(
            AmiSession session, Function<AmiSession, Optional<ManagerAction>> request, Runnable ifNotRun) {
        try {
            Optional<ManagerAction> action = request.apply(session);
            if (action.isPresent()) {
                session.send(action.get(), ifNotRun);
            }
        } catch (IllegalArgumentException | IllegalStateException unsent) {
            LOG.warn("An action was not sent: {}", unsent.getMessage());
            ifNotRun.run();
        } catch (IOException broken) {
            // The next session's census shows whether it ran.
            session.discard();
        }
    }

    @Override
    public void close() {
        sender.shutdown();
    }
}

package org.ringback.edge.asterisk;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.asteriskjava.manager.action.ManagerAction;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.AudioPatch;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Switchboard;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the rules' requests to one Asterisk from a thread of its own. A request belongs to the session in which it was
 * made, and is never sent again: an Originate that timed out may still have run.
 */
final class AsteriskSwitch implements Switchboard, AudioPatch, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AsteriskSwitch.class);

    private final ExecutorService sender = Executors.newSingleThreadExecutor(Threads.daemons("ami-actions"));
    private final AmiLink link;
    private final String callbackContext;
    private final Consumer<Event> events;

    private final BooleanSupplier mayDial;

    AsteriskSwitch(AmiLink link, AsteriskSettings settings, Consumer<Event> events, BooleanSupplier mayDial) {
        this.mayDial = mayDial;
        this.link = link;
        this.callbackContext = settings.dialplan().callbackContext();
        this.events = events;
    }

    @Override
    public void carryOut(Effect.OnSwitch request) {
        if (request instanceof Effect.Ring ring) {
            dial(
                    seen -> Optional.of(Actions.ring(ring, callbackContext)),
                    reporting(new OriginationEvent.LegEnded(ring.offer())));
        } else if (request instanceof Effect.DialUnattended dial) {
            dial(
                    seen -> Optional.of(Actions.dialUnattended(dial, callbackContext)),
                    reporting(new OriginationEvent.LegEnded(dial.offer())));
        } else if (request instanceof Effect.Withdraw withdraw) {
            send(
                    seen -> Optional.of(withdraw.offer())
                            .filter(seen.offers::withdraw)
                            .map(Actions::withdraw),
                    () -> {});
        } else if (request instanceof Effect.AddThirdParty refer) {
            dial(
                    seen -> seen.legs.legOf(refer.referral().call()).map(leg -> Actions.refer(refer, leg.channel())),
                    reporting(new ConferenceEvent.Ended(refer.referral(), false)));
        } else if (request instanceof Effect.DropThirdParty drop) {
            send(
                    seen -> Optional.of(drop.referral())
                            .filter(seen.thirdParties::mayDrop)
                            .map(Actions::drop),
                    () -> {});
        } else if (request instanceof Effect.SetDuty duty) {
            send(
                    seen -> Optional.of(Actions.setDuty(duty.wanted())),
                    () -> link.session().ifPresent(AmiSession::republishPositions));
        } else if (request instanceof Effect.AdvanceCallLog kept) {
            link.savedUpTo(kept.onSwitch());
        } else if (request instanceof Effect.PlaceTtyTest test) {
            dial(
                    seen -> Optional.of(Actions.placeTtyTest(test)),
                    reporting(Legs.neverMade(test.call(), Instant.now())));
        }
    }

    @Override
    public void patch(CallId call, Purpose purpose, Endpoint socket, UUID ticket) {
        send(
                seen -> seen.legs
                        .legOf(call)
                        .map(leg -> purpose == Purpose.LISTEN
                                ? Actions.listen(leg.id(), socket, ticket)
                                : Actions.speak(leg.channel(), socket, ticket)),
                () -> {});
    }

    @Override
    public void unpatch(UUID ticket) {
        send(seen -> seen.bridges.toneChannel(ticket).map(Actions::silence), () -> {});
    }

    /** Whether its events so far show this. */
    boolean shows(Predicate<Translator> question) {
        return link.session().filter(session -> session.consult(question::test)).isPresent();
    }

    private Runnable reporting(Event event) {
        return () -> events.accept(event);
    }

    private void dial(Function<Translator, Optional<ManagerAction>> request, Runnable ifNotRun) {
        send(request, mayDial, ifNotRun);
    }

    private void send(Function<Translator, Optional<ManagerAction>> request, Runnable ifNotRun) {
        send(request, () -> true, ifNotRun);
    }

    /** @param ifNotRun runs only where it is certain that Asterisk did not act */
    private void send(
            Function<Translator, Optional<ManagerAction>> request, BooleanSupplier allowed, Runnable ifNotRun) {
        link.session()
                .ifPresentOrElse(session -> sender.execute(() -> write(session, request, allowed, ifNotRun)), ifNotRun);
    }

    private static void write(
            AmiSession session,
            Function<Translator, Optional<ManagerAction>> request,
            BooleanSupplier allowed,
            Runnable ifNotRun) {
        try {
            Optional<ManagerAction> action = session.consult(request);
            if (action.isPresent() && allowed.getAsBoolean()) {
                session.send(action.get(), ifNotRun);
            } else {
                ifNotRun.run();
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

package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.asteriskjava.manager.action.ManagerAction;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.callback.PlacingFault;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.desk.DeskLegEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.health.SystemNames;
import org.ringback.engine.AudioChannels;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.port.Switchboard;

/**
 * Every Asterisk that the server watches, as one. Each has its own link and its own thread, so one that stalls
 * holds up no other. No connection is opened until {@link #start}.
 */
public final class Switches implements Switchboard, Effect.SwitchHandler, AudioChannels, AutoCloseable {
    private static final Duration WAIT_FOR_LOGIN = Duration.ofSeconds(10);
    private static final String NAMES_DIFFER = "They are compared each time that a link is made.";

    private final Map<SwitchId, AmiLink> links = new LinkedHashMap<>();
    private final Map<SwitchId, AsteriskSettings> settings;
    private final SystemNames names = new SystemNames();
    private final Consumer<Event> events;
    private final BooleanSupplier mayDial;
    private final Duration giveUpAfter;

    /**
     * @param mayDial is asked on the switch's thread, just before an action that dials is sent. On a no, the action
     *     is dropped and reported as not run.
     */
    public Switches(
            AsteriskSettings settings,
            Path dataFolder,
            Consumer<Event> events,
            Health health,
            BooleanSupplier mayDial) {
        this.events = events;
        this.giveUpAfter = settings.giveUpAfter();
        this.mayDial = mayDial;
        this.settings = settings.each();
        // A standby loads the library now, so that a takeover does not wait for it.
        AmiSession.newConnection();
        Optional<Health.Part> namesHealth =
                settings.others().isEmpty() ? Optional.empty() : Optional.of(health.part("switch names"));
        namesHealth.ifPresent(part -> part.up(NAMES_DIFFER));
        this.settings.forEach((id, own) -> {
            AmiLink link = new AmiLink(
                    id,
                    own,
                    dataFolder,
                    fact -> events.accept(new SwitchEvent.Reported(id, fact)),
                    health,
                    name -> namesHealth.ifPresent(part -> named(own.address(), name, part)));
            links.put(id, link);
        });
    }

    /**
     * Returns once one switch is linked, or each has been tried. One that is not there yet is waited for.
     *
     * @throws Failure if every one turns the login down, which is a fault in the settings
     */
    public void start() {
        // The rules must know of them all before any reports its channels, or they would end the others' calls.
        links.keySet()
                .forEach(id -> events.accept(new SwitchEvent.Reported(id, new SwitchEvent.Expected(giveUpAfter))));
        List<CompletableFuture<AmiLink.FirstTry>> tries =
                links.values().stream().map(AmiLink::open).toList();
        CompletableFuture<Boolean> enough = CompletableFuture.allOf(tries.toArray(CompletableFuture<?>[]::new))
                .thenApply(all -> true);
        tries.forEach(each -> each.thenApply(tried -> tried.linked() && enough.complete(true)));
        enough.completeOnTimeout(false, WAIT_FOR_LOGIN.toSeconds(), TimeUnit.SECONDS)
                .join();
        List<String> refusals = tries.stream()
                .flatMap(each -> Optional.ofNullable(
                        each.getNow(AmiLink.FirstTry.UNREACHABLE).refusal())
                        .stream())
                .toList();
        if (refusals.size() == tries.size()) {
            close();
            throw new Failure(String.join(" ", refusals));
        }
    }

    /** Tells the dialplan ahead of time what a transfer to another centre needs, so that no step waits for it. */
    public void prepareTransfers(@Nullable String url, List<DirectoryEntry> directory) {
        links.values().forEach(link -> link.setGlobals(TransferVariables.globals(url, directory)));
    }

    @Override
    public void carryOut(Effect.OnSwitch request) {
        request.sendTo(this);
    }

    @Override
    public void ring(Effect.Ring ring) {
        AmiLink link = link(ring.on());
        AsteriskSettings.Dialplan dialplan =
                requireNonNull(settings.get(ring.on())).dialplan();
        AtomicBoolean allowed = new AtomicBoolean();
        link.send(
                channels -> {
                    allowed.set(mayDial.getAsBoolean());
                    return allowed.get() ? Optional.of(Actions.ring(ring, dialplan)) : Optional.empty();
                },
                () -> events.accept(new OriginationEvent.NotPlaced(
                        ring.origination(), allowed.get() ? link.whyNotRun() : PlacingFault.NO_LINK)));
    }

    @Override
    public void dialUnattended(Effect.DialUnattended dial) {
        dial(
                dial.on(),
                context -> Actions.dialUnattended(dial, context),
                new OriginationEvent.LegEnded(dial.origination()));
    }

    @Override
    public void placeTtyTest(Effect.PlaceTtyTest test) {
        dial(test.on(), context -> Actions.placeTtyTest(test), CallTranslator.neverMade(test.call(), Instant.now()));
    }

    @Override
    public void placeHangUpTest(Effect.PlaceHangUpTest test) {
        AsteriskSettings.Dialplan dialplan =
                requireNonNull(settings.get(test.on())).dialplan();
        link(test.on()).send(channels -> ifMayDial(Actions.placeHangUpTest(test, dialplan)), () -> {});
    }

    @Override
    public void endHangUpTest(Effect.EndHangUpTest test) {
        sendToAll(channels -> channels.find(Actions.HANGING_UP + test.call()).map(any -> Actions.endHangUpTest(test)));
    }

    @Override
    public void dialFromPad(Effect.DialFromPad dial) {
        dial(
                dial.on(),
                context -> Actions.dialFromPad(dial),
                new DeskLegEvent(dial.leg(), DeskLegEvent.Kind.NEVER_MADE));
    }

    @Override
    public void ringSupervisor(Effect.RingSupervisor ring) {
        link(ring.on())
                .send(
                        channels -> channels.callerOf(requireNonNull(ring.leg().call()))
                                .flatMap(caller -> ifMayDial(Actions.ringSupervisor(ring, caller))),
                        () -> events.accept(new DeskLegEvent(ring.leg(), DeskLegEvent.Kind.NEVER_MADE)));
    }

    @Override
    public void stopRinging(Effect.StopRinging stop) {
        sendToAll(channels -> Optional.of(stop.leg())
                .filter(leg -> channels.cancelIfRinging(leg.legId()))
                .map(Actions::drop));
    }

    @Override
    public void withdraw(Effect.Withdraw withdraw) {
        sendToAll(channels -> Optional.of(withdraw.origination())
                .filter(origination -> channels.cancelIfRinging(origination.legId()))
                .map(Actions::withdraw));
    }

    @Override
    public void addThirdParty(Effect.AddThirdParty refer) {
        sendWithCaller(
                refer.thirdParty().call(),
                caller -> ifMayDial(Actions.refer(refer, caller.name)),
                () -> events.accept(new ConferenceEvent.Ended(refer.thirdParty(), false)));
    }

    @Override
    public void dropThirdParty(Effect.DropThirdParty drop) {
        // Its channel may be too new to have been seen, so a switch that does not know it is asked too.
        sendToAll(channels -> Optional.of(drop.thirdParty())
                .filter(thirdParty -> channels.mayDrop(thirdParty.legId()))
                .map(Actions::drop));
    }

    @Override
    public void setDuty(Effect.SetDuty duty) {
        link(duty.on()).session().ifPresent(session -> session.setDuty(duty.wanted()));
    }

    @Override
    public void advanceCallLog(Effect.AdvanceCallLog kept) {
        link(kept.on()).savedUpTo(kept.onSwitch());
    }

    @Override
    public void openAudio(CallId call, Purpose purpose, Endpoint socket, UUID token) {
        sendWithCaller(
                call,
                caller -> Optional.of(
                        purpose == Purpose.LISTEN
                                ? Actions.listen(caller.id, socket, token)
                                : Actions.speak(caller.name, socket, token)),
                () -> {});
    }

    @Override
    public void closeAudio(UUID token) {
        sendToAll(channels -> channels.bridgedAudio(token).map(Actions::dropAudio));
    }

    /** @param action is given the switch's callback context */
    private void dial(SwitchId on, Function<String, ManagerAction> action, Event ifNotRun) {
        String context = requireNonNull(settings.get(on)).dialplan().callbackContext();
        link(on).send(channels -> ifMayDial(action.apply(context)), () -> events.accept(ifNotRun));
    }

    private Optional<ManagerAction> ifMayDial(ManagerAction action) {
        return mayDial.getAsBoolean() ? Optional.of(action) : Optional.empty();
    }

    private void sendToAll(Function<Channels, Optional<ManagerAction>> request) {
        links.values().forEach(link -> link.send(request, () -> {}));
    }

    /** Every switch is asked, and the first that finds the caller's channel acts. It has not run once all say so. */
    private void sendWithCaller(CallId call, Function<Channel, Optional<ManagerAction>> action, Runnable ifNotRun) {
        AtomicBoolean taken = new AtomicBoolean();
        AtomicInteger mayYetRun = new AtomicInteger(links.size());
        for (AmiLink link : links.values()) {
            link.send(
                    channels -> channels.callerOf(call)
                            .filter(caller -> !taken.getAndSet(true))
                            .flatMap(action),
                    () -> {
                        if (mayYetRun.decrementAndGet() == 0) {
                            ifNotRun.run();
                        }
                    });
        }
    }

    private AmiLink link(SwitchId id) {
        return requireNonNull(links.get(id));
    }

    private synchronized void named(Endpoint address, String name, Health.Part health) {
        names.put(address, name);
        names.clash()
                .ifPresentOrElse(clash -> health.down(clash + " " + SystemNames.REMEDY), () -> health.up(NAMES_DIFFER));
    }

    @Override
    public void close() {
        links.values().forEach(AmiLink::stop);
        links.values().forEach(AmiLink::close);
    }
}

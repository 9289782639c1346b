package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.ringback.core.id.CallId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.AudioPatch;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.Switchboard;

/**
 * Every Asterisk that the server watches, as one. Each has its own link and its own sending thread, so one that stalls
 * holds up no other. No connection is opened until {@link #start}.
 */
public final class Switches implements Switchboard, AudioPatch, AutoCloseable {
    private static final Duration WAIT_FOR_LOGIN = Duration.ofSeconds(10);
    private static final String NAMES_DIFFER = "They are compared each time that a link is made.";

    private final Map<SwitchId, AmiLink> links = new LinkedHashMap<>();
    private final Map<SwitchId, AsteriskSwitch> switches = new LinkedHashMap<>();
    private final SystemNames names = new SystemNames();
    private final Consumer<Event> events;
    private final Duration giveUpAfter;

    /**
     * @param mayDial is asked on the sending thread, just before each action that dials is written. On a no, the action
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
        AmiSession.loadLibrary(settings);
        Optional<Health.Part> namesHealth =
                settings.others().isEmpty() ? Optional.empty() : Optional.of(health.part("switch names"));
        namesHealth.ifPresent(part -> part.up(NAMES_DIFFER));
        settings.each().forEach((id, own) -> {
            AmiLink link = new AmiLink(
                    id,
                    own,
                    dataFolder,
                    fact -> events.accept(new SwitchEvent.Reported(id, fact)),
                    health,
                    name -> namesHealth.ifPresent(part -> named(own.address(), name, part)));
            links.put(id, link);
            switches.put(id, new AsteriskSwitch(link, own, events, mayDial));
        });
    }

    /**
     * Returns once one switch is linked, or each has been tried. One that is not there yet is waited for.
     *
     * @throws Failure if every one turns the login down, which is a fault in the settings
     */
    public void start() {
        // The rules must know of them all before the first census, or they would take it for the whole truth.
        links.keySet().forEach(id -> events.accept(new SwitchEvent.Reported(id, new SwitchEvent.Expected(giveUpAfter))));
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

    @Override
    public void carryOut(Effect.OnSwitch request) {
        if (request instanceof Effect.OnNamedSwitch named) {
            requireNonNull(switches.get(named.on())).carryOut(request);
        } else if (request instanceof Effect.AddThirdParty refer) {
            withCaller(refer.referral().call()).carryOut(request);
        } else if (request instanceof Effect.DropThirdParty drop) {
            // Its leg may be too new to have been seen, but it is where the caller is or was.
            which(seen -> seen.thirdParties.live().contains(drop.referral()))
                    .map(List::of)
                    .orElseGet(() -> List.copyOf(switches.values()))
                    .forEach(each -> each.carryOut(request));
        } else {
            // A switch withdraws only a leg that it has seen ringing.
            switches.values().forEach(each -> each.carryOut(request));
        }
    }

    @Override
    public void patch(CallId call, Purpose purpose, Endpoint socket, UUID ticket) {
        withCaller(call).patch(call, purpose, socket, ticket);
    }

    /** Only the switch that has the ticket's channel acts. */
    @Override
    public void unpatch(UUID ticket) {
        switches.values().forEach(each -> each.unpatch(ticket));
    }

    /** If none has the caller's leg, any will do to report that. */
    private AsteriskSwitch withCaller(CallId call) {
        return which(seen -> seen.legs.legOf(call).isPresent())
                .orElseGet(() -> switches.values().iterator().next());
    }

    private Optional<AsteriskSwitch> which(Predicate<Translator> has) {
        return switches.values().stream()
                .filter(each -> switches.size() == 1 || each.shows(has))
                .findFirst();
    }

    private synchronized void named(Endpoint address, String name, Health.Part health) {
        names.put(address, name);
        names.clash()
                .ifPresentOrElse(clash -> health.down(clash + " " + SystemNames.MEND), () -> health.up(NAMES_DIFFER));
    }

    @Override
    public void close() {
        switches.values().forEach(AsteriskSwitch::close);
        links.values().forEach(AmiLink::stop);
        links.values().forEach(AmiLink::close);
    }
}

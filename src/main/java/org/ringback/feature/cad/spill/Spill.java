package org.ringback.feature.cad.spill;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoopGroup;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Origination;
import org.ringback.engine.Cases;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.AliScreens;

/** Keeps each position's CAD screen on the caller whom that position has, on a call or on a callback. */
public final class Spill implements AutoCloseable {

    private final EventLoopGroup loop = Threads.eventLoop(ThreadName.CAD_SPILL);
    private final SpillSettings settings;
    private final AliScreens screens;
    private final Cases cases;
    private final Health health;
    private final List<SpillLink> links;
    /** By the id of the call or the callback, the one shown last at the end. */
    private final Map<Object, Showing> showing = new LinkedHashMap<>();

    /** The call of each call or callback that is at a position. It belongs to the feed's thread. */
    private final Map<Object, CallId> atPositions = new HashMap<>();

    private final Set<PositionId> unnumbered = new HashSet<>();

    /**
     * A caller at a position.
     *
     * @param answeredAt when the ALI answer in the message came, so that each rebid is sent and nothing else is
     * @param message null until there is an answer
     */
    private record Showing(
            String position,
            CallId call,
            @Nullable Instant answeredAt,
            @Nullable SpillMessage message) {}

    public Spill(SpillSettings settings, AliScreens screens, Cases cases, Health health) {
        this.settings = settings;
        this.screens = screens;
        this.cases = cases;
        this.health = health;
        links = settings.links().stream()
                .map(address -> new SpillLink(address, settings, loop, health))
                .toList();
    }

    public void start() {
        links.forEach(link -> loop.execute(link::connect));
    }

    /** For the feed. */
    public void changed(Records records) {
        if (!links.isEmpty() && bearsOnAPosition(records) && !loop.isShuttingDown()) {
            loop.execute(() -> {
                records.callbacks().forEach(this::follow);
                records.calls().forEach(this::follow);
            });
        }
    }

    /** A surge's calls reach no position, and need not each wake the thread. */
    private boolean bearsOnAPosition(Records records) {
        boolean bears = false;
        for (Callback callback : records.callbacks()) {
            bears |= track(callback.id(), callback.callId(), callback.origination() != null && !callback.isFinished());
        }
        for (Call call : records.calls()) {
            bears |= track(call.id(), call.id(), call.isLive() && call.answer() != null);
            bears |= atPositions.containsValue(call.id());
        }
        return bears;
    }

    /** Says whether it is at a position, or was until now. */
    private boolean track(Object holder, CallId call, boolean there) {
        CallId before = there ? atPositions.put(holder, call) : atPositions.remove(holder);
        return there || before != null;
    }

    private void follow(Call call) {
        seat(
                call.id(),
                call.id(),
                call.isLive() && call.answer() != null ? call.answer().position() : null);
        show(call);
    }

    /** C1: the call is on the screen from the moment that the call taker's phone rings. */
    private void follow(Callback callback) {
        Origination offer = callback.origination();
        boolean rung = offer != null && !callback.isFinished() && offer.stage() != Origination.Stage.SAVING;
        // A call that has no incident changes with the ring, and is shown then.
        if (seat(callback.id(), callback.callId(), rung ? callback.position() : null)
                && callback.incidentId() != null) {
            cases.find(callback.incidentId())
                    .thenAcceptAsync(
                            found -> found.calls().stream()
                                    .filter(call -> call.id().equals(callback.callId()))
                                    .forEach(this::show),
                            loop);
        }
    }

    /** Says whether it is new at that position. */
    private boolean seat(Object holder, CallId call, @Nullable PositionId position) {
        String digits = position == null ? null : digitsOf(position);
        Showing before = showing.get(holder);
        if (Objects.equals(digits, before == null ? null : before.position())) {
            return false;
        }
        if (before != null) {
            release(holder, before);
        }
        if (digits != null) {
            showing.put(holder, new Showing(digits, call, null, null));
        }
        return digits != null;
    }

    private void show(Call call) {
        // A CAD would take "no record" on an office line, or an engineer's test, for a 9-1-1 call.
        if (call.lookup() == Lookup.PENDING
                || call.lookup() == Lookup.NOT_911
                || call.id().isHangUpTest()) {
            return;
        }
        for (Object holder : List.copyOf(showing.keySet())) {
            Showing shown = requireNonNull(showing.get(holder));
            if (shown.call().equals(call.id())
                    && (shown.answeredAt() == null || answeredAt(call).isAfter(shown.answeredAt()))) {
                char type = call.lookup() == Lookup.FOUND ? SpillMessage.RECORD : SpillMessage.NO_RECORD;
                SpillMessage message = new SpillMessage(type, shown.position(), screens.screenOf(call));
                // A text's rebid keeps its place, or three conversations would take the screen by turns.
                if (!isText(holder) || shown.message() == null) {
                    showing.remove(holder);
                }
                showing.put(holder, new Showing(shown.position(), call.id(), answeredAt(call), message));
                if (onScreen(shown.position()).equals(Optional.of(message))) {
                    links.forEach(link -> link.send(message));
                }
            }
        }
    }

    /** Where the position has a second caller, the screen goes back to that one. */
    private void release(Object holder, Showing gone) {
        Optional<SpillMessage> onScreen = onScreen(gone.position());
        showing.remove(holder);
        Optional<SpillMessage> next = onScreen(gone.position());
        if (next.equals(onScreen)) {
            return;
        }
        next.or(() -> Optional.of(SpillMessage.erase(gone.position())).filter(erase -> settings.erase()))
                .ifPresentOrElse(
                        message -> links.forEach(link -> link.send(message)),
                        () -> links.forEach(link -> link.withdraw(gone.position())));
    }

    private static boolean isText(Object holder) {
        return holder instanceof CallId call && call.isText();
    }

    /** X1: a caller in the call taker's ear comes before any texter. */
    private Optional<SpillMessage> onScreen(String position) {
        return showing.entrySet().stream()
                .sorted(Comparator.comparing(each -> !isText(each.getKey())))
                .map(Map.Entry::getValue)
                .filter(shown -> shown.position().equals(position))
                .flatMap(shown -> Stream.ofNullable(shown.message()))
                .reduce((older, newer) -> newer);
    }

    private static Instant answeredAt(Call call) {
        return call.location().bids().trail().stream()
                .filter(entry -> entry.lookup() == Lookup.FOUND)
                .map(Bids.Entry::at)
                .reduce(Instant.EPOCH, (older, newer) -> newer);
    }

    /** A guess could put one caller's address on another call taker's screen. */
    private @Nullable String digitsOf(PositionId position) {
        Optional<String> digits = settings.digitsOf(position);
        if (digits.isEmpty() && unnumbered.add(position)) {
            health.part("cad spill, position " + position)
                    .down("Nothing is sent for it. Give its number in cad.spill.positions.");
        }
        return digits.orElse(null);
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}

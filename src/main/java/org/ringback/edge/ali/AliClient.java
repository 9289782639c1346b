package org.ringback.edge.ali;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoopGroup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.AliScreens;
import org.ringback.engine.port.Locator;

/**
 * Asks on every link at once, and takes the first answer that is surely the call's own. A frame carries no request id,
 * so the position digits serve as one, and the screen must also show the number that was asked about.
 */
public final class AliClient implements Locator, AutoCloseable {
    /** How long after a request its answer, or a copy of it, might still turn up. */
    private static final Duration ECHO = Duration.ofMinutes(2);

    private static final int TRIES_PER_LINK = 2;

    private final EventLoopGroup loop = Threads.eventLoop(ThreadName.ALI);
    /** Recent requests for each number, oldest first, answered ones too. */
    private final Map<PhoneNumber, List<Query>> recent = new HashMap<>();

    private final Set<Query> pending = new LinkedHashSet<>();
    private final AliSettings settings;
    private final AliLayout layout;
    private final Consumer<Event> events;
    private final List<AliLink> links;
    private final RecentScreens screens;
    private int lastPosition;

    private static final class Query {
        final CallId call;
        final PhoneNumber number;
        final AliRequest request;
        final Map<AliLink, Integer> failures = new HashMap<>();
        /** Links that were asked and have not answered. */
        final Set<AliLink> owing = new HashSet<>();

        Lookup ifNothingBetter = Lookup.NO_ANSWER;

        Query(CallId call, PhoneNumber number, AliRequest request) {
            this.call = call;
            this.number = number;
            this.request = request;
        }
    }

    public AliClient(AliSettings settings, AliLayout layout, Consumer<Event> events, Health health) {
        this.settings = settings;
        this.layout = layout;
        this.events = events;
        this.screens = new RecentScreens(layout);
        Answers answers = new Answers();
        this.links = settings.links().stream()
                .map(address -> new AliLink(address, settings.heartbeat(), loop, answers, health))
                .toList();
    }

    public AliScreens screens() {
        return screens;
    }

    public void start() {
        loop.execute(() -> links.forEach(AliLink::connect));
    }

    @Override
    public void lookUp(Effect.LookUp request) {
        loop.execute(() -> keyFor(request.key())
                .filter(key -> !links.isEmpty())
                .ifPresentOrElse(
                        key -> ask(request, key),
                        () -> events.accept(new LocationEvent.NotLocated(
                                request.call(), links.isEmpty() ? Lookup.NO_LINK : Lookup.NO_KEY))));
    }

    private Optional<String> keyFor(PhoneNumber number) {
        int npd = settings.areaCodes().indexOf(number.digits().substring(0, 3));
        return settings.areaCodes().isEmpty()
                ? Optional.of(number.digits())
                : Optional.of(npd + number.digits().substring(3)).filter(key -> npd >= 0);
    }

    private void ask(Effect.LookUp request, String key) {
        List<Query> earlier = recent.computeIfAbsent(request.key(), number -> new ArrayList<>());
        Query query =
                new Query(request.call(), request.key(), new AliRequest(key, freshPosition(earlier), settings.trunk()));
        earlier.add(query);
        pending.add(query);
        links.forEach(link -> send(link, query));
        after(settings.timeout(), () -> {
            query.owing.forEach(AliLink::unanswered);
            giveUp(query, query.ifNothingBetter);
        });
        after(settings.timeout().plus(ECHO), () -> {
            earlier.remove(query);
            recent.remove(query.number, List.of());
        });
    }

    /** One that this number has not lately been asked about under, if there is one. */
    private int freshPosition(List<Query> earlier) {
        for (int tried = 0; tried < settings.positions(); tried++) {
            lastPosition = lastPosition % settings.positions() + 1;
            if (earlier.stream().noneMatch(query -> query.request.position() == lastPosition)) {
                break;
            }
        }
        return lastPosition;
    }

    private static void send(AliLink link, Query query) {
        if (link.send(query.request)) {
            query.owing.add(link);
        }
    }

    private void failedOn(AliLink link, Query query) {
        if (query.failures.merge(link, 1, Integer::sum) < TRIES_PER_LINK) {
            send(link, query);
        } else if (links.stream().allMatch(each -> query.failures.getOrDefault(each, 0) >= TRIES_PER_LINK)) {
            giveUp(query, query.ifNothingBetter);
        }
    }

    private void deliver(Query query, LocationRecord record) {
        List<Query> all = requireNonNull(recent.get(query.number));
        boolean routingKey = query.number.isRoutingKey() || query.number.equals(record.pani());
        if (routingKey && !all.get(all.size() - 1).call.equals(query.call)) {
            giveUp(query, Lookup.KEY_REUSED);
        } else {
            finish(query, new LocationEvent.Located(query.call, record));
        }
    }

    private void giveUp(Query query, Lookup why) {
        finish(query, new LocationEvent.NotLocated(query.call, why));
    }

    private void finish(Query query, Event.OnCall answer) {
        if (pending.remove(query)) {
            links.forEach(link -> link.done(query.request));
            events.accept(answer);
        }
    }

    private void after(Duration delay, Runnable task) {
        loop.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private final class Answers implements AliLink.Listener {
        @Override
        public void usable(AliLink link) {
            pending.forEach(query -> send(link, query));
        }

        @Override
        public void refused(AliLink link, AliRequest request) {
            pending.stream()
                    .filter(query -> query.request.equals(request))
                    .findFirst()
                    .ifPresent(query -> failedOn(link, query));
        }

        @Override
        public void received(AliLink link, AliMessage.Frame frame) {
            AliScreen screen = AliScreen.read(frame.text(), layout);
            boolean noRecord = frame.type() == AliMessage.Frame.NO_RECORD || screen.saysNoRecord();
            List<Query> candidates = addressees(link, frame, screen);
            if (candidates.isEmpty()) {
                return;
            }
            // With few positions, two requests can look alike. The older is owed its answer first, and the newer asks
            // again.
            Query query = candidates.get(0);
            candidates.stream().skip(1).filter(pending::contains).forEach(newer -> send(link, newer));
            if (screen.numbers().isEmpty() && !noRecord) {
                query.ifNothingBetter = Lookup.UNREADABLE;
                failedOn(link, query);
                return;
            }
            query.owing.remove(link);
            link.answered();
            if (noRecord) {
                giveUp(query, Lookup.NO_RECORD);
            } else {
                screens.keep(query.call, screen.record(), frame.text());
                deliver(query, screen.record());
            }
        }

        /** A screen that shows no number tells nothing of any caller, so its position alone may place it. */
        private List<Query> addressees(AliLink link, AliMessage.Frame frame, AliScreen screen) {
            List<Query> found = (screen.numbers().isEmpty()
                            ? pending.stream()
                            : screen.numbers().stream()
                                    .flatMap(number -> recent.getOrDefault(number, List.of()).stream()))
                    .filter(query -> query.request.position() == frame.position() && query.owing.contains(link))
                    .toList();
            return screen.numbers().isEmpty() && found.size() > 1 ? List.of() : found;
        }
    }
}

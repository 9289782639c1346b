package org.ringback.core;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Step;

/** All that is around the rules. It answers at once, unless told not to. */
public abstract class World {
    /** Far more than any story needs. Rules that go round in a loop then fail their test, and do not hang it. */
    private static final int MOST_STEPS_AT_ONCE = 2000;

    public final List<Effect> effects = new ArrayList<>();
    public final List<PriorIncident> priors = new ArrayList<>();
    public final RecordSet stored = new RecordSet();
    public Instant now = Instant.parse("2026-03-01T12:00:00Z");
    public boolean aliAnswers = true;
    public boolean historyAnswers = true;
    public boolean diskAnswers = true;
    public boolean tapAttaches = true;
    public boolean unplacedRecords;
    public CountyMap map = CountyMap.NONE;
    public List<Notice> notices = List.of();

    /** How far this moves while the rules run is added to {@link #metered}. */
    public LongSupplier meter = () -> 0;

    public long metered;

    final Map<PhoneNumber, LocationRecord> records = new HashMap<>();
    private final Deque<Event> replies = new ArrayDeque<>();
    public Centre centre;

    public <T> List<T> all(Class<T> kind) {
        return effects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public <T> T last(Class<T> kind) {
        return all(kind).get(all(kind).size() - 1);
    }

    void settle() {
        int steps = 0;
        for (Optional<Event> next = next(); next.isPresent(); next = next()) {
            if (++steps > MOST_STEPS_AT_ONCE) {
                throw new AssertionError("The rules do not come to rest. The next event is " + next.get());
            }
            step(next.get());
        }
    }

    private Optional<Event> next() {
        return centre.due(now).or(() -> Optional.ofNullable(replies.poll()));
    }

    public void step(Event event) {
        long before = meter.getAsLong();
        Step step = centre.handle(event, now);
        metered += meter.getAsLong() - before;
        stored.put(step.changed());
        effects.addAll(step.effects());
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.LookUp lookUp && aliAnswers) {
                replies.add(aliAnswer(lookUp));
            } else if (effect instanceof Effect.CheckHistory check && historyAnswers) {
                replies.add(historyAnswer(check));
            } else if (effect instanceof Effect.CheckIncident check && historyAnswers) {
                replies.add(new HistoryEvent.IncidentChecked(
                        check.incident(), check.check(), Found.only(List.copyOf(priors))));
            } else if (effect instanceof Effect.WhenSaved when && diskAnswers) {
                replies.add(when.then());
            } else if (effect instanceof Effect.Listen listen && tapAttaches) {
                replies.add(new CallEvent.TapChanged(listen.call(), true));
            }
        }
    }

    Event.OnCall aliAnswer(Effect.LookUp lookUp) {
        LocationRecord record = records.get(lookUp.key());
        return record == null
                ? new LocationEvent.NotLocated(lookUp.call(), Lookup.NO_RECORD)
                : new LocationEvent.Located(lookUp.call(), record);
    }

    public Event.OnCall historyAnswer(Effect.CheckHistory check) {
        List<PhoneRisk> filed = stored.records().calls().stream()
                .flatMap(call -> PhoneRisk.entryOf(call).stream())
                .filter(check.phone()::covers)
                .map(PhoneRisk.Entry::shown)
                .toList();
        Set<String> standing = priors.stream().map(prior -> prior.id().value()).collect(Collectors.toSet());
        PhoneRisk phone = new PhoneRisk(
                filed.stream()
                        .flatMap(it -> it.grounds().stream())
                        .filter(it -> !it.kind().isRecord() || standing.contains(it.about()))
                        .toList(),
                filed.stream()
                        .map(PhoneRisk::places)
                        .reduce(HistoryQuery.NOTHING.withNumbers(check.phone().numbers()), HistoryQuery::and)
                        .without(check.query()));
        Found found = Found.only(List.copyOf(priors))
                .withUnplacedRecords(unplacedRecords)
                .with(notices)
                .on(map);
        return new HistoryEvent.Checked(check.call(), check.check(), found, phone.matching(found, check.scope()));
    }
}

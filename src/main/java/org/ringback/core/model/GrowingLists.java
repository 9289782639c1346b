package org.ringback.core.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.lists.Lists;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.policy.Decision;

/**
 * The lists that make a call or an incident long. A change is stored and sent without the entries that it leaves as
 * they were, so it costs no more as the record grows. The lists' names are part of the spool's format and of the API.
 */
public final class GrowingLists<R> {
    public static final String TRAIL = "trail";
    public static final String TIMELINE = "timeline";
    public static final String TRANSCRIPT = "transcript";
    public static final String SUPPLEMENTS = "supplements";
    public static final String CALL_IDS = "callIds";

    public static final GrowingLists<Call> OF_CALL = new GrowingLists<>(List.of(
            new Field<Call, Bids.Entry>(
                    TRAIL,
                    call -> call.location().bids().trail(),
                    (call, trail) ->
                            call.withLocation(it -> it.withBids(it.bids().withTrail(trail)))),
            new Field<Call, Decision>(TIMELINE, Call::timeline, Call::withTimeline),
            new Field<Call, TextEntry>(
                    TRANSCRIPT,
                    call -> call.transcript().entries(),
                    (call, entries) -> call.withTexts(it -> it.withTranscript(new Transcript(entries)))),
            new Field<Call, Point>(
                    "positions",
                    call -> call.history().query().positions(),
                    (call, points) -> call.withHistory(
                            call.history().withQuery(call.history().query().withPositions(points)))),
            new Field<Call, Point>(
                    "phonePositions",
                    call -> call.phoneRisk().places().positions(),
                    (call, points) -> call.withPhoneRisk(new PhoneRisk(
                            call.phoneRisk().grounds(),
                            call.phoneRisk().places().withPositions(points))))));

    public static final GrowingLists<Incident> OF_INCIDENT = new GrowingLists<>(List.of(
            new Field<Incident, Supplement>(SUPPLEMENTS, Incident::supplements, Incident::withSupplements),
            new Field<Incident, CallId>(CALL_IDS, Incident::callIds, Incident::withCallIds),
            new Field<Incident, CallId>("bystanders", Incident::bystanders, Incident::withBystanders),
            new Field<Incident, Point>(
                    "positions",
                    incident -> incident.callerKeys().positions(),
                    (incident, points) ->
                            incident.withCallerKeys(incident.callerKeys().withPositions(points)))));

    /** An ordinary call has fewer entries, and so each of its versions stands by itself. */
    private static final int WORTH_LEAVING_OUT = 20;

    /** How many entries each list, by its name, starts with that are as they were. */
    public record Kept(Map<String, Integer> counts) {
        public static final Kept NOTHING = new Kept(Map.of());

        public <E> List<E> restOf(String name, List<E> list) {
            int kept = counts.getOrDefault(name, 0);
            return kept == 0 ? list : list.subList(kept, list.size());
        }
    }

    private record Field<R, E>(String name, Function<R, List<E>> read, BiFunction<R, List<E>, R> write) {
        R cut(R record, Kept kept) {
            return write.apply(record, kept.restOf(name, read.apply(record)));
        }

        R join(R earlier, R rest, Kept kept) {
            return write.apply(
                    rest,
                    Stream.concat(
                                    read.apply(earlier).stream().limit(kept.counts.getOrDefault(name, 0)),
                                    read.apply(rest).stream())
                            .toList());
        }
    }

    private final List<Field<R, ?>> fields;

    private GrowingLists(List<Field<R, ?>> fields) {
        this.fields = fields;
    }

    public int entries(R record) {
        int entries = 0;
        for (Field<R, ?> field : fields) {
            entries += field.read.apply(record).size();
        }
        return entries;
    }

    public Kept kept(@Nullable R earlier, R record) {
        if (earlier == null || entries(earlier) < WORTH_LEAVING_OUT) {
            return Kept.NOTHING;
        }
        Map<String, Integer> counts = new TreeMap<>();
        fields.forEach(field ->
                counts.put(field.name, Lists.sharedStart(field.read.apply(earlier), field.read.apply(record))));
        counts.values().removeIf(count -> count == 0);
        return new Kept(counts);
    }

    /** The record without the entries that are kept. */
    public R cut(R record, Kept kept) {
        R rest = record;
        for (Field<R, ?> field : fields) {
            rest = kept.counts.containsKey(field.name) ? field.cut(rest, kept) : rest;
        }
        return rest;
    }

    /** Undoes {@link #cut}. If the earlier version is older than it should be, only the entries between are missing. */
    public R join(R earlier, R rest, Kept kept) {
        R whole = rest;
        for (Field<R, ?> field : fields) {
            whole = kept.counts.containsKey(field.name) ? field.join(earlier, whole, kept) : whole;
        }
        return whole;
    }
}

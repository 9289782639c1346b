package org.ringback.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Hold;
import org.ringback.core.callback.Result;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.Records;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.OfferId;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Supplement;

/** What really happened in a shift, and the five promises that the records are held to. */
final class Truth {
    private static final Pattern RESULT = Pattern.compile("The callback to (\\d{3}-\\d{3}-\\d{4}) (?:was|could)");

    final Map<CallId, Phone> phones = new HashMap<>();
    final Set<CallId> incomplete = new HashSet<>();
    final Set<CallId> askedForHelp = new HashSet<>();
    final Map<CallbackId, Result> results = new HashMap<>();

    private final Set<CallId> located = new HashSet<>();
    private final Set<CallbackId> approved = new HashSet<>();
    /** Callbacks that began while a routing key was the only number known. */
    private final Set<CallbackId> onTheKey = new HashSet<>();

    private boolean isIdentified(CallId call) {
        return located.contains(call) || !phones.get(call).isDisguised();
    }

    void learn(Event event) {
        if (event instanceof CallEvent.Located found) {
            located.add(found.call());
        }
    }

    /** A person who is told that it may have gone out, and approves it, has asked for a second dial. */
    void approve(Callback held) {
        approved.add(held.id());
        if (held.doubts().stream().anyMatch(doubt -> doubt.hold() == Hold.MAY_HAVE_GONE_OUT)) {
            results.remove(held.id());
        }
    }

    void checkRequest(Effect.OnSwitch request) {
        OfferId offer = request instanceof Effect.Ring ring
                ? ring.offer()
                : request instanceof Effect.DialUnattended dial ? dial.offer() : null;
        if (offer != null) {
            CallId call = offer.callback().call();
            Phone.Past past = phones.get(call).past();
            if (!isIdentified(call)) {
                onTheKey.add(offer.callback());
            }
            // C3: without ALI, an address cannot be known.
            boolean atRisk = (past == Phone.Past.BY_NUMBER && isIdentified(call))
                    || (past == Phone.Past.BY_ADDRESS && located.contains(call))
                    || askedForHelp.contains(call);
            assertThat(!atRisk || approved.contains(offer.callback()))
                    .as("nothing dials a caller at risk by itself: %s", offer)
                    .isTrue();
        }
    }

    void dial(CallbackId callback, PhoneNumber number, Result result) {
        assertThat(results.put(callback, result))
                .as("no attempt is dialled twice: %s", callback)
                .isNull();
        Phone phone = phones.get(callback.call());
        assertThat(number)
                .as("the number of %s", callback)
                .isIn(phone.number(), onTheKey.contains(callback) ? phone.ani() : phone.number());
    }

    void check(Records records) {
        assertThat(records.calls()).hasSameSizeAs(phones.keySet()).noneMatch(Call::isLive);
        for (Call call : records.calls()) {
            if (call.isIncomplete() || incomplete.contains(call.id())) {
                List<Incident> incidents = records.incidents().stream()
                        .filter(it -> it.callIds().contains(call.id()))
                        .toList();
                assertThat(incidents.stream().map(Incident::id))
                        .as("every incomplete call has exactly one incident: %s", call.id())
                        .containsExactly(call.incidentId());
                assertThat(isRungBack(call, records)
                                || wording(incidents.get(0)).matches("(?s).*(No callback: |is declined: ).*"))
                        .as("every caller gets a callback or a stated reason: %s", call.id())
                        .isTrue();
            }
        }
        records.callbacks().forEach(callback -> checkResult(callback, records));
        for (Incident incident : records.incidents()) {
            List<String> own = incident.callIds().stream()
                    .map(phones::get)
                    .flatMap(phone -> Stream.of(phone.number(), phone.ani()))
                    .map(PhoneNumber::display)
                    .toList();
            assertThat(incident.callIds().stream()
                            .filter(this::isIdentified)
                            .map(phones::get)
                            .distinct())
                    .as("no result lands on another call's incident, since no two phones share one: %s", incident.id())
                    .hasSizeLessThan(2);
            assertThat(RESULT.matcher(wording(incident)).results().map(found -> found.group(1)))
                    .as("no result lands on another call's incident: %s", incident.id())
                    .allMatch(own::contains);
        }
    }

    private boolean isRungBack(Call call, Records records) {
        return records.callbacks().stream()
                .anyMatch(it -> (it.callId().equals(call.id()) || it.id().equals(call.sharedCallback()))
                        && results.containsKey(it.id())
                        && (phones.get(it.callId()).equals(phones.get(call.id())) || !isIdentified(call.id())));
    }

    private void checkResult(Callback callback, Records records) {
        assertThat(callback.isFinished()).as("the end of %s", callback.id()).isTrue();
        if (callback.result() != null) {
            assertThat(callback.result()).as("the result of %s", callback.id()).isEqualTo(results.get(callback.id()));
            assertThat(wording(records.incident(records.call(callback.callId()).incidentId())))
                    .as("each result lands on its own call's incident: %s", callback.id())
                    .contains(callback.result().finding(callback.number()).text());
        }
    }

    private static String wording(Incident incident) {
        return incident.text() + " "
                + incident.supplements().stream().map(Supplement::text).collect(Collectors.joining(" "));
    }
}

package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.system.faults.Rig.patiently;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.app.ApiClient;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Sounds;

/**
 * Five incomplete calls, taken through one fault. When it strikes, one callback is held, one is ringing its caller, and
 * one call is up. Those two end under it, a call comes and goes, and another is answered and outlasts it.
 */
final class Drill {
    /** Q.850's network out of order, which makes a call incomplete however long it lasted. */
    private static final int NETWORK_FAULT = 38;

    final Subscriber held;
    final Subscriber inFlight;
    final Subscriber cutOff;
    final Subscriber abandoned;
    final Subscriber outlasting;

    private final Rig rig;
    private final Parties parties;
    private final ApiClient api;
    private final Parties.Conversation callback;
    private Parties.Conversation talk;

    Drill(Rig rig) {
        this.rig = rig;
        parties = rig.parties;
        api = rig.api;
        held = rig.home();
        inFlight = rig.home();
        cutOff = rig.home();
        abandoned = rig.home();
        outlasting = rig.home();

        abandon(parties.withHistory(held));
        parties.callback(held.key(), Callback.State.HELD);
        abandon(inFlight);
        callback = parties.takeCallback(inFlight.number());
        talk = parties.connect(cutOff.key());
        talk.caller().audio().play(Voice.talking(Duration.ofSeconds(30)));
        parties.call(
                cutOff.key(), "speech", call -> call.path("contact").asText().equals("SPEECH"));
    }

    /** With the fault in force, which is mended afterwards even if the test fails. */
    void through(Runnable strike, Runnable meanwhile, Runnable mend) {
        try {
            strike.run();
            callsGoOn();
            meanwhile.run();
        } finally {
            mend.run();
        }
        rig.showsNoFault();
        settle();
    }

    private void callsGoOn() {
        callback.caller().refuse(486);
        talk.caller().hangUp(NETWORK_FAULT);
        callback.taker().await(PhoneCall.State.ENDED);
        talk.taker().await(PhoneCall.State.ENDED);
        abandon(abandoned);
        talk = parties.connect(outlasting.key());
        Stream.of(talk.caller(), talk.taker())
                .forEach(phone -> phone.audio().play(Voice.talking(Duration.ofSeconds(60))));
        patiently()
                .until(() -> Sounds.isLoud(talk.taker().audio().heard())
                        && Sounds.isLoud(talk.caller().audio().heard()));
    }

    /** A call taker takes each callback that these callers are still owed, and finds their lines busy. */
    void ringBack(Subscriber... callers) {
        // A late fact withdraws a ring, and a call taker who picks up just then leaves the callback to a person.
        Stream.of(callers)
                .forEach(who ->
                        patiently().until(() -> parties.incident(who.key()).has("id")));
        ringBackUnlocated(callers);
    }

    /** The same, without waiting for ALI and the history check. */
    void ringBackUnlocated(Subscriber... callers) {
        patiently().until(() -> {
            rings().filter(ring -> ring.header("From").contains("Callback")).forEach(PhoneCall::answer);
            Stream.of(callers)
                    .flatMap(who -> parties.dialled(who.number()).stream())
                    .forEach(call -> call.refuse(486));
            return Stream.of(callers)
                    .map(who -> parties.dialled(who.number()))
                    .allMatch(calls ->
                            !calls.isEmpty() && calls.stream().allMatch(call -> call.state() == PhoneCall.State.ENDED));
        });
    }

    /** A clock that is fast makes a callback look late, which leaves it to a person (C9). */
    void approveWhatIsLate(Subscriber... callers) {
        for (Subscriber who : callers) {
            api
                    .list("/callbacks?incidentId="
                            + parties.incident(who.key()).path("id").asText())
                    .stream()
                    .filter(it -> it.path("hold").asText().equals("RECOVERED_LATE"))
                    .forEach(late -> api.post("/callbacks/" + late.path("id").asText() + "/approve", Map.of()));
        }
    }

    private void settle() {
        patiently()
                .until(() -> api.list("/calls?number=" + outlasting.key()).stream()
                        .anyMatch(call -> call.has("answeredAt")));
        talk.caller().hangUp(NETWORK_FAULT);
        ringBack(cutOff, abandoned, outlasting);
        for (Subscriber who : List.of(inFlight, cutOff, abandoned, outlasting)) {
            parties.callback(who.key(), Callback.State.DONE);
            assertThat(parties.dialled(who.number())).hasSize(1);
        }
        parties.callback(held.key(), Callback.State.HELD);
        assertThat(parties.dialled(held.number())).isEmpty();
        parties.judged(cutOff.key(), Outcome.INTERRUPTED);
        parties.judged(abandoned.key(), Outcome.HANG_UP);
        // Of every call so far, since a fault may bring back an earlier drill's.
        patiently()
                .untilAsserted(() -> new Ledger(rig.lab.asterisk().callLog())
                        .check(api, rig.lab.cad().board()));
        assertThat(Folders.read(rig.lab.server().log()))
                .contains("Ringback is listening")
                .doesNotContain("72055501", "DOE", "ELK", "Elk", "ERROR");
    }

    /** Returns once no position rings for it, so that nobody takes it for the next call. */
    private void abandon(Subscriber who) {
        parties.abandon(who.key());
        patiently()
                .until(() -> rings().map(ring -> ring.header("From"))
                        .noneMatch(from -> from.contains(who.key()) && !from.contains("Callback")));
    }

    private Stream<PhoneCall> rings() {
        return parties.positions().stream().flatMap(phone -> phone.live().stream());
    }
}

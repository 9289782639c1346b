package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.system.OnLab.assertVoiceGoesBothWays;
import static org.ringback.system.OnLab.id;
import static org.ringback.system.OnLab.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ringback.app.ApiClient;
import org.ringback.app.Settings;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.edge.Findings;
import org.ringback.edge.asterisk.doctor.AsteriskCheck;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.LabAsterisk;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Sounds;

/** One server on two real Asterisks that share the trunk and both positions. */
class TwoSwitchesIT {
    private static final Path FOLDER = Path.of("target/lab-two-switches");
    private static final String INTERPRETER = "7195550170";

    private final Teardown teardown = new Teardown();
    private Lab lab;
    private Parties parties;
    private ApiClient api;
    private LabAsterisk second;

    @BeforeEach
    void start() {
        FileTree.delete(FOLDER);
        lab = teardown.add(new Lab(FOLDER, System.err::println, new Lab.Options(2, false)));
        Path config = lab.server().config();
        Folders.write(config, Folders.read(config).replaceFirst("asterisk:\n", "asterisk:\n  giveUpAfter: 3s\n"));
        lab.start();
        parties = teardown.add(new Parties(lab));
        api = lab.api();
        second = lab.switches().get(1);
        api.post(
                "/policy",
                Map.of("yaml", "directory: [{name: Spanish, kind: interpreter, number: '" + INTERPRETER + "'}]"));
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    @Test
    void aCallOnOneSwitchGoesOnWhileTheOtherWorksDiesAndComesBack() {
        JsonNode listed = ApiClient.parse(Folders.read(FOLDER.resolve(Lab.MANIFEST)));
        assertThat(listed.path("switches").findValuesAsText("asterisk"))
                .containsExactly(
                        listed.path("asterisk").asText(),
                        lab.wiring().switches().get(1).sip().toString());
        String bystander = line(1);
        Parties.Conversation onFirst = parties.connect(bystander);
        speak(bystander, onFirst.caller());

        tapsTonesAndThirdPartiesReachTheSecond();
        itsCallersAreRungBackThroughTheFirstOnceItIsDead();
        itComesBackToTheDutyThatItMissed();

        assertThat(parties.call(bystander, "the call", any -> true).has("endedAt"))
                .isFalse();
        assertVoiceGoesBothWays(onFirst);
        assertThat(api.list("/incidents")).hasSize(2);
        Findings findings = new Findings();
        AsteriskCheck.run(Settings.load(lab.server().config()).config().asterisk(), List.of(), findings);
        assertThat(findings.faults()).isEmpty();
        assertThat(findings.toString()).contains("queue psap2");
    }

    private void tapsTonesAndThirdPartiesReachTheSecond() {
        String who = line(2);
        PhoneCall caller = dialSecond(who);
        PhoneCall taker = ringAtPositionOne();
        taker.answer();
        String call = id(parties.call(who, "the answer", it -> it.has("answeredAt")));
        assertThat(call).startsWith("psap2-");
        patiently().untilAsserted(() -> assertThat(activities()).containsExactly("ON_EMERGENCY", "ON_EMERGENCY"));
        speak(who, caller);

        api.post("/calls/" + call + "/conference", Map.of("name", "Spanish"));
        PhoneCall interpreter = parties.ringingAt(INTERPRETER);
        assertThat(second.console("core show channels concise")).contains("ringback-refer");
        api.post("/calls/" + call + "/conference/drop", Map.of());
        interpreter.await(PhoneCall.State.ENDED);

        caller.audio().forgetHeard();
        api.post("/calls/" + call + "/tty-query", Map.of());
        patiently().until(() -> Sounds.isLoud(caller.audio().heard()));
        taker.release();
        parties.judged(who, Outcome.COMPLETED);
    }

    private void itsCallersAreRungBackThroughTheFirstOnceItIsDead() {
        String gaveUp = line(3);
        String cutOff = line(4);
        dialSecond(gaveUp).hangUp();
        PhoneCall offer = parties.callbackRing(gaveUp);
        assertThat(second.console("core show channels concise")).contains("position-1");
        dialSecond(cutOff);
        offer.await(PhoneCall.State.ENDED);
        parties.callback(gaveUp, Callback.State.WAITING);
        parties.call(cutOff, "the call", any -> true);

        second.kill();
        patiently()
                .untilAsserted(() -> assertThat(api.health()
                                .path("parts")
                                .valueStream()
                                .filter(part -> !part.path("up").asBoolean()))
                        .extracting(part -> part.path("part").asText())
                        .containsExactly("asterisk psap2"));
        for (String who : List.of(gaveUp, cutOff)) {
            Parties.Conversation back = parties.takeCallback(who);
            back.caller().answer();
            speak(back.caller());
            parties.call(
                    who,
                    "a voice on the callback",
                    call -> OnLab.wording(call).contains("A voice was heard on the callback"));
            back.taker().hangUp();
            parties.callback(who, Callback.State.DONE);
            assertThat(parties.dialled(who)).hasSize(1);
        }
    }

    private void itComesBackToTheDutyThatItMissed() {
        api.post("/positions/1/not-ready", Map.of("reason", "Meal"));
        second.start();
        patiently()
                .until(() -> api.isHealthy()
                        && second.console("queue show emergency").contains("paused:Meal"));
        assertThat(activities()).containsExactly("NOT_READY", "ON_EMERGENCY");

        api.post("/positions/1/ready", Map.of());
        patiently()
                .until(() -> lab.switches().stream()
                        .noneMatch(each -> each.console("queue show emergency").contains("paused")));
        assertThat(FOLDER.resolve("data/seen-until-psap2")).exists();
    }

    private String line(int number) {
        return parties.enrol(Subscriber.line("303555010" + number, "RESD", "DOE, R", "10" + number, "ELK ST"))
                .key();
    }

    private PhoneCall dialSecond(String ani) {
        return parties.queue(ani, lab.wiring().switches().get(1));
    }

    private PhoneCall ringAtPositionOne() {
        return Wait.until(
                "position 1 to ring",
                () -> parties.positions().get(0).live().stream()
                        .filter(call -> call.state() == PhoneCall.State.RINGING)
                        .findFirst());
    }

    private List<String> activities() {
        return api.list("/positions").stream()
                .map(seat -> seat.path("activity").asText())
                .toList();
    }

    private void speak(String who, PhoneCall caller) {
        speak(caller);
        parties.call(who, "speech", call -> call.path("contact").asText().equals("SPEECH"));
        caller.audio().hush();
    }

    private static void speak(PhoneCall caller) {
        caller.audio().play(Voice.talking(Duration.ofSeconds(30)));
    }
}

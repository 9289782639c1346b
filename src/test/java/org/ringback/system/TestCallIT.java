package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.ringback.lab.Subscriber;
import org.ringback.lab.process.Programs;

/** {@code doctor --test-call}, on the shipped files. */
class TestCallIT extends OnLab {
    private static String figures() {
        JsonNode report = api.get("/reports/answer-times");
        return report.required("offered") + " " + report.required("callbackResults");
    }

    @Test
    void itIsRungBackAndHeardAndReachesNeitherTheReportsNorTheCad() {
        Subscriber who = home();
        String figures = figures();

        assertThat(DoctorsCall.passes(lab, parties, who.number())).contains("ALI has a record");

        JsonNode call = parties.call(who.key(), "the test", it -> true);
        assertThat(call.path("test").asBoolean()).isTrue();
        assertThat(call.has("incidentId")).isFalse();
        assertThat(figures()).isEqualTo(figures);
        assertThat(lab.cad().board().spills()).noneMatch(spill -> spill.screen().equals(who.screen()));
        assertThat(api.list("/audit?by=Doctor"))
                .anyMatch(entry -> entry.toString().contains("Placed a test call"));
    }

    @Test
    void r3_aNumberWithDomesticHistoryIsNotRungAndDoctorDoesNotSayWhy() {
        Subscriber who = homeWithHistory();

        Programs.Finished doctor = DoctorsCall.start(lab, who.number()).join();

        assertThat(doctor.output()).contains("FAULT  test call: The rules hold").doesNotContainIgnoringCase("domestic");
        assertThat(doctor.status()).isEqualTo(1);
        assertThat(parties.dialled(who.number())).isEmpty();
        assertThat(api.list("/callbacks"))
                .filteredOn(callback -> callback.toString().contains(who.number()))
                .map(callback -> callback.path("state").asText())
                .containsExactly("CANCELLED");
    }

    @Test
    void aCarrierThatRefusesTheNumberIsTheStepThatFails() {
        String number = home().number();
        CompletableFuture<Programs.Finished> doctor = DoctorsCall.start(lab, number);

        DoctorsCall.takeCallback(doctor, parties, number).refuse(404);

        assertThat(doctor.join().output())
                .containsSubsequence("picked up", "FAULT  test call", "did not go through", "CALLBACK_PREFIX")
                .endsWith("1 fault to mend.\n");
    }
}

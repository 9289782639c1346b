package org.ringback.core.caller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.Story.line;
import static org.ringback.core.Story.mobile;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.history.History;
import org.ringback.core.policy.Policy;

class SourceRulesTest {
    private static final String KEY = "7195110100";

    private static Caller identify(String ani, LocationRecord record) {
        return SourceRules.identify(
                PhoneNumber.parse(ani).orElse(null), LineInfo.NOTHING, record, Story.DEFAULTS.numbers());
    }

    @Test
    void theReleasedWayToMakeANumberPolicyStillJudgesAsItDid() {
        Policy.Numbers released = new Policy.Numbers(List.of("US"), false, List.of(), List.of(), List.of());
        LocationRecord tight = LocationRecord.NONE.withFix(new Fix(38.9, -104.7, 12.0, null));

        assertThat(SourceRules.identify(null, LineInfo.NOTHING, tight, released).positionIsOwn())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "RESD, WIRELINE",
        "BUSN, WIRELINE",
        "RSDX, WIRELINE",
        "PBXb, PBX",
        "CNTX, PBX",
        "COIN, PAYPHONE",
        "PAY$, PAYPHONE",
        "VoIP, VOIP",
        "VNOM, VOIP",
        "MOBL, WIRELESS",
        "WPH2, WIRELESS",
        "ZZZZ, UNKNOWN",
        "B, UNKNOWN"
    })
    void s1_theClassOfServiceNamesTheSourceAndIsKeptAsReceived(String classOfService, Source source) {
        Caller caller = identify(Story.NUMBER, line(classOfService));
        assertThat(caller.source()).isEqualTo(source);
        assertThat(caller.record().classOfService()).isEqualTo(classOfService);
    }

    @ParameterizedTest
    @CsvSource({
        "PLAZA ELEVATOR 2, PAYPHONE",
        "Elev. lobby, PAYPHONE",
        "ELEVATION CHURCH, WIRELINE",
        "3RD FLOOR NO ELEVATOR, WIRELINE",
        "CO-OP GRAIN ELEVATOR, WIRELINE"
    })
    void s1_anElevatorPhoneIsKnownByItsAliText(String name, Source source) {
        assertThat(identify(Story.NUMBER, line("BUSN").withName(name)).source()).isEqualTo(source);
    }

    @ParameterizedTest
    @CsvSource({"MOBL, 0, false", "WRLS, 1, false", "WPH1, 1, false", "WPH2, 2, true"})
    void s2_coordinatesAloneDoNotMakePhaseTwo(String classOfService, int phase, boolean ownPosition) {
        Caller caller = identify(KEY, mobile(classOfService, Story.NUMBER, 20));
        assertThat(caller.wirelessPhase()).isEqualTo(phase);
        assertThat(caller.ownPosition().isPresent()).isEqualTo(ownPosition);
    }

    @Test
    void s3_aTowerIsLabelledAndIsNeitherDispatchedToNorMatchedAgainstHistory() {
        Story story = new Story()
                .withHistory()
                .file(KEY, mobile("WPH1", "7195550102", 1500))
                .abandoned(KEY);
        assertThat(story.call().caller().addressIsTower()).isTrue();
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
        assertThat(story.incident().address()).isNull();
        assertThat(story.wording()).contains("The tower is at " + Story.ADDRESS).doesNotContain("Location:");
    }

    @Test
    void s3_anUnknownClassOnAWirelessKeyIsTakenForATower() {
        assertThat(identify(KEY, mobile("WXYZ", Story.NUMBER, 20)).ownAddress()).isEmpty();
        assertThat(identify("7195550190", mobile("?", Story.NUMBER, 20).withPani(Story.number("7195550190")))
                        .ownAddress())
                .isEmpty();
    }

    @Test
    void s5_aVoipAddressIsFlaggedUntilACallTakerConfirmsIt() {
        Story story = new Story().file(Story.NUMBER, line("VOIP")).answered();
        assertThat(story.prompts()).containsExactly(Prompt.Kind.CONFIRM_ADDRESS);
        assertThat(story.mark(Mark.ADDRESS_VERIFIED).prompts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "9115550101, NO_SERVICE",
        "1234567890, NO_SERVICE",
        "7199110123, ANI_FAILURE",
        "9110123, ANI_FAILURE",
        "0000000, ANI_FAILURE",
        "0000000000, ANI_FAILURE",
        "7195110101, ROUTING_KEY",
        "7192110101, ROUTING_KEY",
        "anonymous, NO_NUMBER",
        "9005550101, NOT_ALLOWED",
        "8765550101, NOT_ALLOWED",
        "+442079460101, NOT_ALLOWED",
        "5550101, NOT_ALLOWED",
        "911, NOT_ALLOWED",
        "7194110101, NOT_ALLOWED",
        "7191550101, NOT_ALLOWED",
        "7195550101,",
        "+17195550101,",
        "4165550101,",
        "7875550101,",
        "9395550101,",
        "3405550101,",
        "6715550101,",
        "6705550101,",
        "8005550101,",
        "8005110101,"
    })
    void s6_someNumbersAreNeverRungBackAndKeyNoHistory(String ani, Obstacle obstacle) {
        Story story = new Story().abandoned(ani);
        assertThat(story.call().caller().obstacle()).isEqualTo(obstacle);
        assertThat(story.rung()).hasSize(obstacle == null ? 1 : 0);
        assertThat(story.call().history().status())
                .isEqualTo(obstacle == null ? History.Status.NONE : History.Status.UNKNOWN);
        assertThat(story.wording()).contains(obstacle == null ? "is coming" : "No callback: " + obstacle.words());
    }

    @Test
    void s6_aRoutingKeyThatLooksLikeANumberIsNotDialled() {
        Caller caller = identify("7195550190", line("MOBL").withPani(Story.number("7195550190")));
        assertThat(caller.callbackNumber()).isNull();
        assertThat(caller.obstacle()).isEqualTo(Obstacle.ROUTING_KEY);
    }

    @Test
    void s6_anOutgoingOnlyLineIsNotDialledButKeysHistory() {
        Caller caller = identify(Story.NUMBER, line("6"));
        assertThat(caller.numberToDial()).isEmpty();
        assertThat(caller.ownNumber()).contains(Story.number(Story.NUMBER));
    }

    @Test
    void s6_theAllowListIsASetting(@TempDir Path folder) {
        Story story = Story.under(folder, "numbers: {regions: [US], tollFree: false, alsoAllow: ['+4420']}");
        assertThat(story.abandoned("4165550101").callbacks()).isEmpty();
        assertThat(story.abandoned("8005550101").callbacks()).isEmpty();
        assertThat(story.abandoned("+442079460101").callbacks()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(719) 555-0101",
                "719.555.0101",
                "+1 719 555 0101",
                "1-719-555-0101",
                "719\u2011555\u20110101",
                " 719 555 0101 ext. 4"
            })
    void aNumberIsReadAsPeopleTypeIt(String typed) {
        assertThat(PhoneNumber.parse(typed)).contains(Story.number(Story.NUMBER));
    }
}

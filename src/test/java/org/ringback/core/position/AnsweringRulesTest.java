package org.ringback.core.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.core.Story;
import org.ringback.core.conference.ConferenceCommand;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Seat;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

class AnsweringRulesTest {
    private static final String POLICY = """
            answering: {wrapUp: 10s}
            directory:
              - {name: Language line, kind: interpreter, number: 719-555-0190}
              - {name: Elk County, kind: centre, number: 719-555-0191}
              - {name: Premium, kind: centre, number: 900-555-0192}
            """;

    private Story story;

    @BeforeEach
    void begin(@TempDir Path folder) {
        story = Story.under(folder, POLICY);
    }

    private Story duty(String position, Duty duty, String reason) {
        return story.command(new SetDuty("Lee", new PositionId(position), duty, reason, true));
    }

    private ThirdPartyId refers(String name, boolean transfer) {
        return story.command(new ConferenceCommand.AddThirdParty("Lee", story.id, name, transfer))
                .last(Effect.AddThirdParty.class)
                .thirdParty();
    }

    @ParameterizedTest
    @EnumSource(LineKind.class)
    void a3_onlyEmergencyLinesOpenIncidentsByThemselves(LineKind line) {
        story.ringsOn(line).after(2).callerLeaves();
        boolean emergency = line == LineKind.NINE_ONE_ONE || line == LineKind.TEN_DIGIT_EMERGENCY;
        assertThat(story.stored.records().incidents()).hasSize(emergency ? 1 : 0);
        assertThat(story.rung()).hasSize(emergency ? 1 : 0);
    }

    @Test
    void c4_aPositionThatIsNotReadyOrSignedOutGetsNoCallback() {
        duty("1", Duty.NOT_READY, "break");
        assertThat(duty("2", Duty.SIGNED_OUT, null).abandoned().after(60).rung())
                .isEmpty();
        assertThat(story.seat("1"))
                .extracting(Seat::activity, Seat::person, Seat::reason)
                .containsExactly(Activity.NOT_READY, "Lee", "Break");
        assertThat(duty("1", Duty.READY, null).rung()).hasSize(1);
        assertThatThrownBy(() -> duty("1", Duty.NOT_READY, "Fishing")).hasMessageContaining("one of: Break");
    }

    @Test
    void a3_aPersonSitsAtOnePositionAtATime() {
        duty("1", Duty.READY, null);
        duty("2", Duty.READY, null);
        assertThat(story.seat("1").person()).isNull();
        assertThat(story.seat("2").person()).isEqualTo("Lee");
    }

    @Test
    void a3_afterARestartACallIsTakenByWhoeverSatThereBefore() {
        story.happens(new PositionEvent.Reseated(Map.of(new PositionId("2"), "Kim")));
        assertThat(story.seat("2").person()).isEqualTo("Kim");
        assertThat(story.answered().call().taker()).isEqualTo("Kim");
    }

    @Test
    void a3_wrapUpFollowsACompletedCallAndEndsByItself() {
        assertThat(story.answered()
                        .speaks()
                        .after(60)
                        .takerLeaves()
                        .after(9.9)
                        .seat("2")
                        .activity())
                .isEqualTo(Activity.WRAP_UP);
        assertThat(story.after(0.1).all(Effect.SetDuty.class))
                .extracting(it -> it.wanted().duty())
                .containsExactly(Duty.WRAP_UP, Duty.READY);
        assertThat(story.answered().callerLeaves().last(Effect.Ring.class).device())
                .isEqualTo("PJSIP/2");
    }

    @Test
    void a4_aTransferIsDoneOnceTheCallTakerLeavesTheCallerWithTheOtherCentre() {
        story.answered().speaks();
        ThirdPartyId thirdParty = refers("elk county", true);
        assertThat(story.prompts()).containsExactly(Prompt.Kind.STAY_FOR_THIRD_PARTY);
        assertThat(story.happens(new ConferenceEvent.Joined(thirdParty)).prompts())
                .containsExactly(Prompt.Kind.MAY_HAND_OVER);
        story.happens(new ConferenceEvent.TakerLeft(thirdParty)).callerLeaves();
        assertThat(story.call().disposition()).isEqualTo(Disposition.TRANSFERRED);
        assertThat(story.outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void a4_aRelayStaysOwedUntilSomeoneConfirmsIt() {
        story.answered().speaks();
        story.happens(new ConferenceEvent.Ended(refers("Elk County", true), true))
                .after(60)
                .takerLeaves();
        assertThat(story.prompts()).contains(Prompt.Kind.RELAY_OWED);
        assertThat(story.alerts()).containsExactly(Rule.A4);
        story.command(new ConferenceCommand.ConfirmRelay("Lee", story.id, "By radio"));
        assertThat(story.prompts()).isEmpty();
        assertThat(story.alerts()).isEmpty();
    }

    @Test
    void a4_aCallTakerWhoLeavesBeforeTheOtherSideAnswersHasInterruptedTheCall() {
        story.answered().speaks().after(60);
        ThirdPartyId thirdParty = refers("Language line", false);
        assertThat(story.takerLeaves().outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.all(Effect.DropThirdParty.class)).containsExactly(new Effect.DropThirdParty(thirdParty));
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void s6_theDirectoryPassesTheSameGate() {
        story.answered();
        assertThatThrownBy(() -> refers("Premium", true)).hasMessageContaining("cannot be dialled");
        assertThatThrownBy(() -> refers("Language line", true)).hasMessageContaining("only to another centre");
        assertThat(story.all(Effect.AddThirdParty.class)).isEmpty();
    }
}

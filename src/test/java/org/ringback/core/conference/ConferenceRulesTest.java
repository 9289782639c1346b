package org.ringback.core.conference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.Result;
import org.ringback.core.policy.Rule;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Effect;

class ConferenceRulesTest {
    private Story story;

    @BeforeEach
    void begin(@TempDir Path folder) {
        story = Story.under(folder, """
                directory:
                  - {name: Language line, kind: interpreter, number: 719-555-0190}
                  - {name: Elk County, kind: centre, number: 719-555-0191}
                """);
    }

    private ThirdPartyId refers(String name, boolean transfer) {
        return story.command(new ConferenceCommand.AddThirdParty("Lee", story.id, name, transfer))
                .last(Effect.AddThirdParty.class)
                .thirdParty();
    }

    private Story drop() {
        return story.command(new ConferenceCommand.DropThirdParty("Lee", story.id));
    }

    private String said() {
        return String.join(" ", story.decisions(Rule.A4));
    }

    private void ringBackByHand() {
        story.command(new CallbackCommand.RingBack("Lee", story.id, new PositionId("1"), null))
                .takerPicksUp()
                .dialEnds(Result.ANSWERED);
    }

    @Test
    void a4_someoneWhoWasDroppedNeitherFailedToAnswerNorLeft() {
        story.answered().speaks();
        ThirdPartyId ringing = refers("Language line", false);
        drop().happens(new ConferenceEvent.Ended(ringing, false));
        ThirdPartyId joined = refers("Language line", false);
        story.happens(new ConferenceEvent.Joined(joined));
        drop().happens(new ConferenceEvent.Ended(joined, false));
        assertThat(said()).contains("dropped").doesNotContain("did not answer", "has left");
        story.happens(new ConferenceEvent.Ended(refers("Language line", false), false));
        assertThat(said()).containsOnlyOnce("did not answer");
    }

    @Test
    void a4_aCentreThatWasDroppedBeforeItHadTheCallIsStillOwedARelay() {
        story.answered().speaks();
        ThirdPartyId centre = refers("Elk County", true);
        drop().happens(new ConferenceEvent.Ended(centre, false));
        assertThat(story.prompts()).contains(Prompt.Kind.RELAY_OWED);
        assertThat(said()).contains("relay").doesNotContain("did not answer");
    }

    @Test
    void a4_aRelayIsNotAskedForWhileThatCentreIsOnTheLine() {
        story.answered().speaks();
        story.happens(new ConferenceEvent.Ended(refers("Elk County", true), true));
        ThirdPartyId again = refers("Elk County", true);
        assertThat(story.happens(new ConferenceEvent.Joined(again)).prompts()).doesNotContain(Prompt.Kind.RELAY_OWED);
        assertThat(story.happens(new ConferenceEvent.Ended(again, false)).prompts())
                .contains(Prompt.Kind.RELAY_OWED);
    }

    @Test
    void a4_aDropThatReachedTheSwitchTooEarlyIsSentAgainOnTheAnswer() {
        story.answered().speaks();
        ThirdPartyId party = refers("Language line", false);
        drop().happens(new ConferenceEvent.Joined(party));
        assertThat(story.all(Effect.DropThirdParty.class)).hasSize(2);
    }

    @Test
    void a4_nobodyIsSaidNotToHaveAnsweredWhenTheCallEndedFirstOrTheSwitchWasOutOfSight() {
        story.answered().speaks();
        refers("Language line", false);
        story.happens(new SwitchEvent.ChannelsListed(Set.of(story.id), Set.of(), Set.of()));
        ThirdPartyId second = refers("Language line", false);
        story.callerLeaves().happens(new ConferenceEvent.Ended(second, false));
        assertThat(said()).contains("not seen", "ended before").doesNotContain("did not answer");
    }

    @Test
    void a4_aCallbackTakesAThirdPartyOnlyOnceAnsweredAndItsIncidentIsToldOfAHandOver() {
        story.abandoned().takerPicksUp();
        assertThatThrownBy(() -> refers("Elk County", true)).isInstanceOf(Refusal.class);
        story.dialEnds(Result.ANSWERED);
        ThirdPartyId centre = refers("Elk County", true);
        story.happens(new ConferenceEvent.Joined(centre))
                .happens(new ConferenceEvent.TakerLeft(centre))
                .legEnds();
        assertThat(story.wording()).containsOnlyOnce("left the caller with Elk County");
        assertThat(story.outcome()).isEqualTo(Outcome.HANG_UP);
    }

    @Test
    void a4_aCallbackThatEndsWhileACentreIsRungOwesARelayAndLeavesItsCallCompleted() {
        story.answered().speaks().after(60).takerLeaves();
        ringBackByHand();
        ThirdPartyId centre = refers("Elk County", true);
        story.legEnds().happens(new ConferenceEvent.Ended(centre, false));
        assertThat(story.all(Effect.DropThirdParty.class)).containsExactly(new Effect.DropThirdParty(centre));
        assertThat(story.prompts()).contains(Prompt.Kind.RELAY_OWED);
        assertThat(story.outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void a4_aThirdPartyOnItsCallbackDoesNotCompleteACallThatWasCutShort() {
        story.answered().speaks().after(60);
        ThirdPartyId first = refers("Language line", false);
        story.takerLeaves().happens(new ConferenceEvent.Ended(first, false));
        story.takerPicksUp().dialEnds(Result.ANSWERED);
        story.happens(new ConferenceEvent.Joined(refers("Language line", false)));
        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void o8_anInterpretedCallThatTheCallTakerLeavesFirstIsCompleted() {
        story.answered().speaks();
        ThirdPartyId interpreter = refers("Language line", false);
        story.happens(new ConferenceEvent.Joined(interpreter)).after(90);
        story.happens(new ConferenceEvent.TakerLeft(interpreter)).after(1).callerLeaves();

        assertThat(story.outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(story.call().incidentId()).isNull();
    }
}

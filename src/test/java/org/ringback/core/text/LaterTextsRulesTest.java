package org.ringback.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.attention.AcknowledgeAlerts;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Invite;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.policy.Rule;

/** X1 and X3: what a texter sends into a conversation that is still open, and that nobody may be watching. */
class LaterTextsRulesTest extends TextStories {
    private void settle(boolean byMark) {
        take("1");
        if (byMark) {
            story.mark(Mark.FINISHED);
        } else {
            story.dispose(Disposition.MISDIAL);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void x1_newWordsInASettledConversationAlertTheSupervisor(boolean byMark) {
        sendsMessage("a", "sorry, all is well");
        settle(byMark);
        assertThat(story.after(3600).alerts()).isEmpty();
        assertThat(sendsMessage("b", "he is back").after(121).alerts()).containsExactly(Rule.X1);
    }

    @Test
    void x1_anAcknowledgedAlertDoesNotCoverWordsThatComeAfterIt() {
        sendsMessage("a", "my bike was stolen");
        take("1").takerOpens("THEFT").close().after(121).command(new AcknowledgeAlerts("Sam", story.id));
        assertThat(story.restarts().after(3600).alerts()).isEmpty();
        assertThat(sendsMessage("b", "someone is in the house").after(121).alerts())
                .containsExactly(Rule.X1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void x3_aSettledConversationThatEndsOnNewWordsGetsIts952(boolean byMark) {
        texts("sorry, all is well");
        settle(byMark);
        assertThat(providerEnds(null).outcome()).isEqualTo(Outcome.COMPLETED);

        texts("sorry, all is well");
        settle(byMark);
        says("he is back");
        assertThat(providerEnds(null).outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.wording()).contains("he is back");
    }

    @Test
    void x1_aRealTextDoesNotVanishIntoItsSendersTest() {
        story.happens(new TextEvent.Standalone(
                new TextSessionId("a"),
                Carrier.MESSAGE,
                Story.number(Story.NUMBER),
                "sip:gateway",
                new DialogKey("trial", true),
                "testing"));
        assertThat(sendsMessage("b", "help").call().isTest()).isFalse();
        assertThat(story.after(121).wording()).contains("help");
    }

    @Test
    void r2_aLocationInALaterMessageIsTakenAndChecked() {
        story.withHistoryAt("9 Larch Dr");
        Invite atLarch = new Invite(
                Story.line("RESD").withCivic(new Civic("9", "LARCH DR", null, "PINE HOLLOW", "CO")),
                null,
                null,
                null,
                List.of(),
                List.of());
        // The first message's own is read as an INVITE's is.
        sendsMessage("a", "help").happens(new LocationEvent.Moved("a", atLarch));
        assertThat(story.call().risk().isAtRisk()).isFalse();
        sendsMessage("b", "hurry").happens(new LocationEvent.Moved("b", atLarch));
        assertThat(story.call().caller().ownAddress().orElseThrow()).startsWith("9 LARCH DR");
        assertThat(story.call().risk().isAtRisk()).isTrue();
    }
}

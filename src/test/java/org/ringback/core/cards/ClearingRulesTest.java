package org.ringback.core.cards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Supplement;

class ClearingRulesTest {
    private final Story story = new Story().answered().speaks();

    private void answer(String question, Reply.Choice choice, String text) {
        story.command(new CardCommand.AnswerCard("Lee", story.id, new CardCommand.CardAnswer(question, choice, text)));
    }

    private void dispatcher(String question, Reply.Choice choice) {
        story.command(new CardCommand.AnswerDispatchCard(
                "Dee", story.incident().id(), new CardCommand.CardAnswer(question, choice, null)));
    }

    private void clear(String question) {
        answer(question, null, null);
    }

    @Test
    void i8_aClearedAnswerIsGoneAndASupplementSaysWhatItWasOnce() {
        story.takerOpens("415");
        answer("suspect", null, "Quill Varga");
        List<Supplement> before = story.incident().supplements();
        clear("suspect");
        clear("suspect");
        assertThat(story.call().interview().replies()).isEmpty();
        assertThat(story.incident().parties()).isEmpty();
        List<Supplement> after = story.incident().supplements();
        assertThat(after).startsWith(before.toArray(Supplement[]::new)).hasSize(before.size() + 1);
        assertThat(after.get(before.size()).by()).isEqualTo("Lee");
        assertThat(after.get(before.size()).text()).contains("Withdrawn", "Quill Varga");
    }

    @Test
    void h4_detailsClearWithoutTheirChoiceButCannotStandAlone() {
        answer("weapon", Reply.Choice.YES, "a knife");
        answer("weapon", Reply.Choice.YES, null);
        assertThat(story.call().interview().replies()).map(Reply::text).containsOnlyNulls();
        assertThatThrownBy(() -> answer("weapon", null, "a knife")).isInstanceOf(Refusal.class);
        clear("weapon");
        assertThat(story.call().interview().replies()).isEmpty();
    }

    @Test
    void h4_eitherCardClearsWhatTheOtherGaveSinceBothShowIt() {
        answer("weapon", Reply.Choice.YES, null);
        dispatcher("weapon", null);
        assertThat(story.call().interview().replies()).isEmpty();
        dispatcher("weapon", Reply.Choice.NO);
        clear("weapon");
        assertThat(story.incident().interview().replies()).isEmpty();
    }

    @Test
    void r2_aClearedAddressAndNumberLeaveTheIncidentsFieldsAndStayInItsHistory() {
        story.takerOpens("DOM");
        answer("address", null, "90 Aspen Way, Pine Hollow");
        answer("number", null, "719-555-0142");
        var keys = story.incident().asPrior().keys();
        assertThat(keys.numbers()).contains(Story.number("7195550142"));
        assertThat(keys.addresses()).hasSize(2);
        clear("address");
        clear("number");
        assertThat(story.incident().address()).isEqualTo(Story.ADDRESS);
        assertThat(story.incident().callbackNumber()).isEqualTo(Story.number(Story.NUMBER));
        assertThat(story.incident().asPrior().keys()).isEqualTo(keys);
        assertThat(story.call().history().query()).isEqualTo(keys);
    }

    @Test
    void i10_clearingTheCardLeavesAPlaceThatWasCorrectedSince() {
        story.takerOpens("415");
        answer("address", null, "90 Aspen Way");
        story.command(new IncidentCommand.Amend("Dee", story.incident().id(), Overrides.NONE.withAddress("7 Fir Ln")));
        clear("address");
        assertThat(story.incident().address()).isEqualTo("7 Fir Ln");
    }

    @Test
    void r2_clearingTakesNoGroundForRiskAway() {
        answer("domestic", Reply.Choice.YES, null);
        answer("safeToTalk", Reply.Choice.NO, null);
        clear("domestic");
        clear("safeToTalk");
        assertThat(story.incident().response().typeCode()).isEqualTo("DOM");
        assertThat(story.call().risk().grounds())
                .map(Ground::kind)
                .contains(Ground.Kind.DOMESTIC_CODE, Ground.Kind.UNSAFE_TO_SPEAK);
        assertThat(story.callerLeaves().callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }
}

package org.ringback.core.tty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.incident.Response;
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

class TtyRulesTest {
    private final Story story = new Story();

    private List<Effect.SendTty> queries() {
        return story.all(Effect.SendTty.class);
    }

    @Test
    void t1_aSilentLineIsQueriedAndOnceMoreTenSecondsAfterTheFirstEnds() {
        story.answered().after(8);
        assertThat(queries()).extracting(Effect.SendTty::text).containsExactly("911 WHERE IS YOUR EMERGENCY Q GA");
        story.after(7).ttyGoesOut().after(9.999);
        assertThat(queries()).hasSize(1);
        story.after(0.001).ttyGoesOut().after(600);
        assertThat(queries()).hasSize(2);
        assertThat(story.call().transcript().ttyLines()).hasSize(2);
    }

    @Test
    void t1_contactStopsTheRepeat() {
        story.answered().after(8).ttyGoesOut().speaks().after(60);
        assertThat(queries()).hasSize(1);
    }

    @Test
    void t1_itNeverGoesOutOverTheCallersOwnTones() {
        story.answered()
                .after(7)
                .happens(new CallEvent.Heard(story.id, Sound.TTY_TONES))
                .after(2.9);
        assertThat(queries()).isEmpty();
        story.after(0.1);
        assertThat(queries()).hasSize(1);
        assertThat(story.wording()).contains("TTY tones were heard.");
    }

    @Test
    void t1_aQueryThatKeepsFailingIsLeftToTheCallTakerAndIsNotInTheTranscript() {
        story.answered().after(8);
        for (int failure = 0; failure < 5; failure++) {
            story.happens(new TtyEvent.SendingEnded(story.id, "", false)).after(5);
        }
        assertThat(queries()).hasSize(5);
        assertThat(story.call().transcript().ttyLines()).isEmpty();
        assertThat(story.prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
    }

    @Test
    void t2_forACallerAtRiskOnlyTheCallTakerSendsIt() {
        assertThat(story.withHistory().answered().after(60).prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
        assertThat(queries()).isEmpty();
        story.command(new TtyCommand.SendQuery("Lee", story.id)).ttyGoesOut().after(60);
        assertThat(queries()).hasSize(1);
        assertThat(story.prompts()).doesNotContain(Prompt.Kind.SEND_TTY_QUERY);
    }

    @Test
    void t2_aQueryThatIsGoingOutStopsWhenTheCallerProvesToBeAtRisk() {
        assertThat(story.answered().after(9).all(Effect.StopTty.class)).isEmpty();
        assertThat(story.mark(Mark.SUSPECT_ON_LINE).all(Effect.StopTty.class)).isNotEmpty();
    }

    @Test
    void t2_orSaysWhyNot() {
        story.withHistory()
                .answered()
                .after(8)
                .command(new TtyCommand.DeclineQuery("Lee", story.id, "Someone is hiding"));
        assertThat(story.prompts()).doesNotContain(Prompt.Kind.SEND_TTY_QUERY);
        assertThat(story.decisions(Rule.T2)).contains("No TTY query: Someone is hiding.");
    }

    private Story types(String characters) {
        return story.happens(new CallEvent.Heard(story.id, Sound.TTY_TONES))
                .happens(new TtyEvent.Typed(story.id, characters));
    }

    private Story presses(String key) {
        return story.happens(new CallEvent.KeyPressed(story.id, key));
    }

    @Test
    void t3_typingIsContactAndEachTurnIsOneLineOfTheTranscript() {
        story.answered().after(8).ttyGoesOut();
        types("FIRR\b");
        assertThat(types("E GA").outcome()).isNull();
        assertThat(story.after(60).call().transcript().ttyLines())
                .extracting(Tty.Line::text)
                .containsExactly("911 WHERE IS YOUR EMERGENCY Q GA", "FIRE GA");
    }

    @Test
    void t3_typedTextWaitsForTheCallersTurnToEndAndGoesOutInOrder() {
        story.answered();
        types("I NEED")
                .command(new TtyCommand.Type("Lee", story.id, "ONE"))
                .command(new TtyCommand.Type("Lee", story.id, "TWO"))
                .after(2);
        assertThat(queries()).isEmpty();
        types(" HELP GA").after(0.5).ttyGoesOut();
        assertThat(story.call().tty().outbox()).containsExactly("TWO");
        story.after(3);
        assertThat(queries()).extracting(Effect.SendTty::text).containsExactly("ONE", "TWO");
    }

    @Test
    void t3_aCallTakerStopsWhatIsGoingOutAndWhatWaitsAndNoneOfItIsTriedAgain() {
        story.answered()
                .command(new TtyCommand.Type("Lee", story.id, "ONE"))
                .command(new TtyCommand.Type("Lee", story.id, "TWO"))
                .command(new TtyCommand.Stop("Lee", story.id));
        assertThat(story.all(Effect.StopTty.class)).hasSize(1);
        assertThatThrownBy(() -> story.command(new TtyCommand.Type("Lee", story.id, "TOO SOON")))
                .isInstanceOf(Refusal.class);

        story.happens(new TtyEvent.SendingEnded(story.id, "ON", false)).after(30);
        story.command(new TtyCommand.Type("Lee", story.id, "THREE"));

        assertThat(queries()).extracting(Effect.SendTty::text).containsExactly("ONE", "THREE");
        assertThat(story.call().transcript().ttyLines())
                .extracting(Tty.Line::text)
                .containsExactly("ON");
    }

    @Test
    void t3_textThatCannotBeSentIsNotLostInSilence() {
        story.answered().command(new TtyCommand.Type("Lee", story.id, "ONE"));
        IntStream.range(0, 5)
                .forEach(failure -> story.happens(new TtyEvent.SendingEnded(story.id, "", false))
                        .after(1));
        assertThat(story.decisions(Rule.T3)).containsOnlyOnce("This could not be sent by TTY: ONE");
    }

    @Test
    void t4_poundOpensAnUrgentIncidentOnAnyCallAndPutsTheCallerAtRisk() {
        story.answered().speaks();
        assertThat(presses("#").incident().response()).isEqualTo(new Response("952", 2, Response.Contact.Y, 2));
        assertThat(story.after(100).callerLeaves().callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void t4_poundRaisesAnOpenLinesIncidentEvenIfClosedAndTheLineStaysOpen() {
        story.answered().after(8).close();
        assertThat(presses("#").outcome()).isEqualTo(Outcome.OPEN_LINE);
        assertThat(story.incident().isOpen()).isTrue();
        assertThat(story.incident().response().priority()).isEqualTo(2);
    }

    @Test
    void t4_otherKeysAreContactAndShowWithTheCentresMeanings(@TempDir Path folder) {
        Story ours = Story.under(folder, "tty: {keys: {1: Yes}}").answered();
        ours.happens(new CallEvent.KeyPressed(ours.id, "1"))
                .happens(new CallEvent.KeyPressed(ours.id, "7"))
                .after(20);
        assertThat(ours.decisions(Rule.T4)).containsExactly("The caller pressed 1: Yes.", "The caller pressed 7.");
        assertThat(ours.call().incidentId()).isNull();
    }

    @Test
    void t5_theCallTakerSeesWhenOfficersAreOnSceneAndMayThenRelease() {
        assertThat(story.answered().after(8).prompts()).containsExactly(Prompt.Kind.KEEP_LINE_OPEN);
        assertThat(story.command(new IncidentCommand.MarkOnScene(
                                "Dispatch", story.incident().id()))
                        .prompts())
                .containsExactly(Prompt.Kind.OFFICERS_ON_SCENE);
        assertThat(story.takerLeaves().prompts()).doesNotContain(Prompt.Kind.EXPLAIN_RELEASE);
    }

    @Test
    void t5_anEarlierReleaseAsksForAReasonAfterwards() {
        assertThat(story.answered().after(20).takerLeaves().prompts()).contains(Prompt.Kind.EXPLAIN_RELEASE);
        assertThat(story.command(new OutcomeCommand.ExplainRelease("Lee", story.id, "Pressed the wrong key"))
                        .prompts())
                .doesNotContain(Prompt.Kind.EXPLAIN_RELEASE);
        assertThat(story.wording()).contains("released early: Pressed the wrong key.");
    }
}

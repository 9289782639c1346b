package org.ringback.core.location;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.turn.Effect;

class IncomingTransfersTest {
    private static final LocationRecord FIR = LocationRecord.NONE
            .withService(Service.WIRELESS)
            .withCivic(new Civic("9", "Fir Ct", null, "Pine Hollow", "CO"))
            .withMethod("Manual");

    private final Story story = new Story().file(Story.NUMBER, null);

    private Story arrives(@Nullable String uri) {
        story.rings(Story.NUMBER);
        return story.happens(new TransferEvent.Announced(story.id, new TransferNotice("Elk County", uri, List.of())));
    }

    private Story arrives() {
        return arrives("https://elk.example/eido");
    }

    private Story says(LocationRecord record, boolean atRisk) {
        Effect.ReadTransfer asked = story.last(Effect.ReadTransfer.class);
        return story.happens(new TransferEvent.Read(
                asked.call(),
                asked.stage(),
                new TransferData(null, record, true, null, List.of(), "MED", "A fall", atRisk)));
    }

    @Test
    void c3_theCallbackWaitsForAnAnswerThatWasAskedForAfterTheEnd() {
        arrives();
        says(FIR, false).after(2).callerLeaves().after(1);
        assertThat(story.rung()).isEmpty();

        says(FIR, false);

        assertThat(story.rung()).hasSize(1);
        assertThat(story.incident().address()).isEqualTo("9 Fir Ct, Pine Hollow, CO");
        assertThat(story.wording()).contains("Transferred from Elk County", "(MED): A fall");
    }

    @Test
    void r2_aRiskThatTheOtherCentreOnceReportedStandsThroughARestartAndForThePhonesNextCall() {
        arrives();
        says(FIR, true).restarts().after(2).callerLeaves();
        says(FIR, false).after(60);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);

        assertThat(story.close().abandoned().after(6).call().risk().isAtRisk()).isTrue();
        assertThat(story.rung()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sends no data", "fails", "never answers"})
    void c3_aCentreThatHasNotSaidHoldsTheCallbackForAPerson(String how) {
        arrives(how.equals("sends no data") ? null : "https://elk.example/eido")
                .after(2)
                .callerLeaves();
        if (how.equals("fails")) {
            story.happens(new TransferEvent.NotRead(story.id, Transfer.Stage.ENDED, "its server answered 404"));
        }
        story.after(30);

        assertThat(story.callback().hold()).isEqualTo(HoldReason.TRANSFER_UNREAD);
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void c3_soIsThatOfTheSamePhonesNextCall() {
        arrives(null).after(2).answeredAt("2").speaks().after(40).takerLeaves();

        assertThat(story.abandoned().after(6).callback().hold()).isEqualTo(HoldReason.TRANSFER_UNREAD);
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 0"})
    void t2_aSilentLineIsQueriedOnlyOnAFreshAnswerThatShowsNoRisk(boolean atRisk, int queries) {
        arrives();
        says(FIR, false).answeredAt("2").after(9);
        assertThat(story.all(Effect.SendTty.class)).isEmpty();

        says(FIR, atRisk).after(1);

        assertThat(story.all(Effect.SendTty.class)).hasSize(queries);
    }

    @Test
    void h1_theOtherCentresPlaceAndItsCorrectionAreCheckedHere() {
        story.withHistoryAt("2 Oak Street, Pine Hollow");
        arrives();
        says(FIR, false).answeredAt("2").speaks().after(31);
        assertThat(story.call().risk().needsCare()).isFalse();
        assertThat(story.all(Effect.ReadTransfer.class)).hasSizeGreaterThan(1);

        says(FIR.withCivic(new Civic("2", "Oak St", null, "Pine Hollow", "CO")), false);

        assertThat(story.call().risk().isAtRisk()).isTrue();
    }
}

package org.ringback.core.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.core.Story.NUMBER;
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
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;

class LocationRulesTest {
    private static final String KEY = "7195110100";
    private static final Fix FIX = new Fix(38.9, -104.7, 20.0, null);
    private static final LocationRecord WIRELESS = LocationRecord.NONE.withService(Service.WIRELESS);

    private final Story story = new Story().file(KEY, mobile("WPH1", NUMBER, 1500));

    private int requests() {
        return story.all(Effect.LookUp.class).size();
    }

    private static Invite invite(LocationRecord record, String... locationUris) {
        return new Invite(record, "urn:service:sos", null, null, List.of(locationUris), List.of());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void s1_anAssertedNumberReplacesTheFirstAndItsRecord(boolean aliIsSlow) {
        String asserted = "7195550142";
        Story call =
                new Story().file(asserted, Story.line("RESD").withCivic(new Civic("9", "FIR CT", null, null, null)));
        call.aliAnswers = !aliIsSlow;
        call.rings(Story.NUMBER).happens(new LocationEvent.NumberAsserted(call.id, Story.number(asserted)));
        call.aliAnswers = true;
        call.happens(new LocationEvent.Located(call.id, Story.line("RESD"))).after(1);

        assertThat(call.call().caller().callbackNumber()).isEqualTo(Story.number(asserted));
        assertThat(call.call().caller().ownAddress()).contains("9 FIR CT");
    }

    @Test
    void s4_aWirelessCallIsRebidAfterFifteenSecondsThenEveryThirtyWhileItIsUp() {
        story.rings(KEY).after(14.999);
        assertThat(requests()).isEqualTo(1);
        story.after(0.001).after(29.999);
        assertThat(requests()).isEqualTo(2);
        story.after(0.001).callerLeaves().after(300);
        assertThat(story.call().location().bids().trail()).hasSize(3);
        assertThatThrownBy(() -> story.command(new LocationCommand.Rebid("Lee", story.id)))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void s4_aFixedLineIsRebidOnlyOnDemandAndALaterAddressGoesThroughHistory() {
        story.withHistoryAt("9 Fir Court").answered().after(100);
        assertThat(requests()).isEqualTo(1);
        story.file(NUMBER, line("RESD").withCivic(new Civic("9", "FIR CT", null, null, null)))
                .command(new LocationCommand.Rebid("Lee", story.id));
        assertThat(story.incident().response().priority()).isEqualTo(2);
    }

    @Test
    void s4_aLaterFixJudgesTheIncidentAgainAndFallingBackToTheTowerCallsNobodyOff() {
        assertThat(story.rings(KEY)
                        .answeredAt("1")
                        .after(9)
                        .incident()
                        .response()
                        .officers())
                .isZero();
        assertThat(story.file(KEY, mobile("WPH2", NUMBER, 12))
                        .after(6)
                        .incident()
                        .response()
                        .officers())
                .isEqualTo(2);
        assertThat(story.file(KEY, mobile("WPH1", NUMBER, 1500))
                        .after(30)
                        .call()
                        .caller()
                        .wirelessPhase())
                .isEqualTo(1);
        assertThat(story.incident().response().officers()).isEqualTo(2);
        assertThat(story.wording()).contains("(within 12 m), from an earlier answer");
    }

    @Test
    void s4_aRebidThatFailsOrShowsAnotherCallerTakesNothingAway() {
        Caller before = story.rings(KEY).call().caller();
        story.file(KEY, null)
                .after(15)
                .file(KEY, mobile("WPH2", "7195550150", 12))
                .after(30);
        assertThat(story.call().caller()).isEqualTo(before);
        assertThat(story.call().location().bids().trail())
                .extracting(Bids.Entry::lookup)
                .containsExactly(Lookup.FOUND, Lookup.NO_RECORD, Lookup.KEY_REUSED);
    }

    @Test
    void s4_aDamagedRebidOrOneWithNoNumberTakesNothingAway() {
        Caller before = story.rings(KEY).call().caller();
        assertThat(story.file(KEY, line("WPH2").withProblems(List.of("Garbled.")))
                        .after(15)
                        .call()
                        .caller())
                .isEqualTo(before);
        assertThat(story.file(KEY, mobile("WPH2", NUMBER, 9).withCallbackNumber(null))
                        .after(30)
                        .call()
                        .caller()
                        .numberToDial())
                .contains(Story.number(NUMBER));
    }

    @Test
    void s4_anOlderFetchDoesNotUndoALocationThatTheCallHasSinceBrought() {
        LocationRecord old = WIRELESS.withFix(FIX).withMethod("GPS");
        Fix newer = new Fix(39, -105, 5.0, null);
        story.ringsWith(invite(old, "https://lis.example/1"), false)
                .happens(new LocationEvent.Moved("dialog", invite(old.withFix(newer))));
        assertThat(story.happens(new LocationEvent.Located(story.id, old))
                        .call()
                        .caller()
                        .ownPosition())
                .contains(newer);
        assertThat(story.all(Effect.Dereference.class)).hasSize(2);
    }

    @Test
    void s2_aPhaseFromAliDoesNotPassToALaterTowersCoordinates() {
        story.file(NUMBER, mobile("WPH2", NUMBER, 9)).ringsWith(invite(WIRELESS), false);
        story.happens(
                new LocationEvent.Moved("dialog", invite(WIRELESS.withFix(FIX).withMethod("Cell"))));
        assertThat(story.call().caller().wirelessPhase()).isEqualTo(1);
        assertThat(story.call().caller().ownPosition()).isEmpty();
    }

    @Test
    void s4_aKeyThatLooksLikeANumberIsNotTrustedLongAfterTheCall() {
        story.aliAnswers = false;
        story.file(NUMBER, mobile("WPH2", "7195550150", 9).withPani(Story.number(NUMBER)))
                .abandoned()
                .after(120)
                .aliArrives();
        assertThat(story.call().lookup()).isEqualTo(Lookup.KEY_REUSED);
    }

    @Test
    void s4_aKeyThatANewerCallHoldsIsNotRebidForTheOlder() {
        story.rings(KEY).after(5).rings(KEY).after(20);
        assertThat(story.all(Effect.LookUp.class))
                .extracting(lookUp -> lookUp.call().value())
                .containsExactly("call-1", "call-2", "call-2");
    }

    @Test
    void s4_aReferenceIsFetchedAgainAndAFailedFetchIsNoFreshFix() {
        LocationRecord found = WIRELESS.withFix(FIX).withMethod("GPS");
        story.ringsWith(invite(WIRELESS, "https://lis.example/1"), false)
                .happens(new LocationEvent.Located(story.id, found))
                .after(15);
        assertThat(story.all(Effect.Dereference.class)).hasSize(2);
        story.happens(new LocationEvent.Located(story.id, found.withProblems(List.of("It could not be fetched."))));
        assertThat(story.call().location().bids().trail())
                .extracting(Bids.Entry::lookup)
                .containsExactly(Lookup.FOUND, Lookup.NOT_FETCHED);
        assertThat(requests()).isZero();
    }

    @Test
    void s1_anNg911CallThatBringsNoPlaceIsLookedUpInAli() {
        assertThat(story.ringsWith(invite(LocationRecord.NONE), false)
                        .call()
                        .caller()
                        .ownAddress())
                .contains(Story.ADDRESS);
    }

    @Test
    void i1_aTestCallOpensNothingAndIsNeitherQueriedNorRungBack() {
        story.ringsWith(invite(WIRELESS.withFix(FIX)), true)
                .answeredAt("1")
                .after(30)
                .callerLeaves()
                .after(30);
        assertThat(story.stored.records().incidents()).isEmpty();
        assertThat(story.effects)
                .noneMatch(effect -> effect instanceof Effect.Ring || effect instanceof Effect.SendTty);
    }

    @ParameterizedTest
    @CsvSource({
        "wireless, A-GPS, 2, true, false",
        "wireless, hybridTDOA_AOA, 2, true, false",
        "wireless, Cell, 1, false, true",
        "wireless, TA-NMR, 1, false, true",
        "wireless, , 2, true, true",
        "wireless, Manual, 1, false, true",
        "POTS, Wiremap, , true, false",
        "other, gps, , true, false",
        "other, Cell, , false, true"
    })
    void s2_anNg911CallsPhaseComesFromItsMethod(String type, String method, Integer phase, boolean own, boolean tower) {
        LocationRecord record = line("").withService(Service.ofTypes(List.of(type)))
                .withFix(FIX)
                .withMethod(method);
        assertThat(story.ringsWith(invite(record), false).call().caller())
                .extracting(Caller::wirelessPhase, Caller::positionIsOwn, Caller::addressIsTower)
                .containsExactly(phase, own, tower);
    }

    @ParameterizedTest
    @CsvSource({
        "POTS coin, PAYPHONE",
        "digital wireless, WIRELESS",
        "OTT MLTS-local, PBX",
        "VOIP, VOIP",
        "OPX, WIRELINE",
        "relay, UNKNOWN"
    })
    void s1_anNg911CallsSourceComesFromItsServiceTypes(String types, Source source) {
        assertThat(Service.ofTypes(List.of(types.split(" "))).source()).isEqualTo(source);
    }

    @ParameterizedTest
    @CsvSource({
        "27, ZZZZ, PAYPHONE",
        "70, ZZZZ, PAYPHONE",
        "62, ZZZZ, WIRELESS",
        "20, ZZZZ, PBX",
        "0, ZZZZ, UNKNOWN",
        "27, RESD, WIRELINE"
    })
    void s1_theIiDigitsCountOnlyWhereTheClassSaysNothing(String digits, String classOfService, Source source) {
        story.file(NUMBER, line(classOfService))
                .rings(NUMBER)
                .happens(new LocationEvent.LineKnown(story.id, LineInfo.ofDigits(digits)));
        assertThat(story.call().caller().source()).isEqualTo(source);
    }

    @Test
    void s6_aNumberThatTheIiDigitsCallAFailureIsNotDialled() {
        story.rings(NUMBER)
                .happens(new LocationEvent.LineKnown(story.id, LineInfo.ofDigits("02")))
                .callerLeaves();
        assertThat(story.callbacks()).isEmpty();
    }

    @Test
    void i4_theCentresListOutranksAliAndAPbxIsRungAtItsDesk(@TempDir Path folder) {
        Story listed = Story.under(folder, """
                numbers:
                  lines:
                    - {number: (719) 555-0102, kind: elevator, outgoingOnly: true}
                    - {number: 719-555-010x, kind: pbx, desk: 1-719-555-0199}
                """);
        assertThat(listed.abandoned().call().caller().source()).isEqualTo(Source.PBX);
        assertThat(listed.abandoned("7195550102").wording())
                .contains("an elevator phone", "952PP", "takes no incoming calls");
        assertThat(listed.rung())
                .extracting(ring -> ring.number().number())
                .containsExactly(Story.number("7195550199"));
    }

    @Test
    void s1_aNumberThatComesAfterTheCallIsLookedUpAndRungBack() {
        story.rings("").happens(new LocationEvent.NumberKnown(story.id, Story.number(NUMBER)));

        assertThat(story.after(2).callerLeaves().call().caller().ownAddress()).contains(Story.ADDRESS);
        assertThat(story.rung()).extracting(ring -> ring.number().number()).containsExactly(Story.number(NUMBER));
    }

    /** A blind transfer dials out on the caller's own leg, which then shows the centre's caller ID. */
    @Test
    void s1_theNumberThatALegShowsAfterTheAnswerIsNotTheCallers() {
        story.rings("").answeredAt("2").after(2);
        story.happens(new LocationEvent.NumberKnown(story.id, Story.number("7195550199")))
                .callerLeaves()
                .after(6);

        assertThat(story.call().caller().callbackNumber()).isNull();
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void s1_aLaterNumberDoesNotReplaceAWholeOne() {
        story.rings(NUMBER).happens(new LocationEvent.NumberKnown(story.id, Story.number("7195550150")));

        assertThat(story.call().ani()).isEqualTo(Story.number(NUMBER));
    }

    @Test
    void s1_aliIsAskedByTheAssertedNumberOfAnAnonymousCall() {
        story.id = new CallId("anonymous");
        story.happens(new CallEvent.Arrived(story.id, story.now, null, new DialogKey("dialog", false)))
                .happens(new LocationEvent.InviteRead(
                        story.id, invite(LocationRecord.NONE.withCallbackNumber(Story.number(NUMBER)))));

        assertThat(story.call().caller().ownAddress()).contains(Story.ADDRESS);
    }

    @Test
    void c3_aTowerThatComesAtOnceIsShownAndTheCallbackStillWaitsForThePosition() {
        story.withHistory().ringsWith(invite(WIRELESS, "https://lis.example/1"), false);
        story.happens(
                new LocationEvent.LocatedSoFar(story.id, WIRELESS.withFix(FIX).withMethod("Cell")));

        assertThat(story.callerLeaves().after(4).call().caller().wirelessPhase())
                .isEqualTo(1);
        story.happens(new LocationEvent.Located(
                story.id, WIRELESS.withCivic(line("").civic()).withMethod("DBH2")));
        assertThat(story.after(10).rung()).isEmpty();
    }

    @Test
    void c3_aliIsAskedWithoutWaitingForAdditionalData() {
        story.ringsWith(invite(LocationRecord.NONE).withDataUris(List.of("https://data.example/1")), false);

        assertThat(story.call().caller().ownAddress()).contains(Story.ADDRESS);
        assertThat(story.last(Effect.Dereference.class).dataUris()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void s3_additionalDataCountsWhetherItComesBeforeOrAfterTheLocation(boolean before) {
        story.ringsWith(invite(LocationRecord.NONE, "https://lis.example/1"), false);
        Event data = new LocationEvent.DataFetched(story.id, WIRELESS.withName("R Doe"));
        Event place = new LocationEvent.Located(story.id, LocationRecord.NONE.withCivic(line("").civic()));
        Caller caller = story.happens(before ? data : place)
                .happens(before ? place : data)
                .call()
                .caller();

        assertThat(caller.addressIsTower()).isTrue();
        assertThat(caller.name()).contains("R Doe");
    }

    @ParameterizedTest
    @CsvSource({"OTT, wireless", "wireless, OTT"})
    void s1_serviceTypesFromTwoServersAreWeighedTogether(String first, String second) {
        story.ringsWith(invite(LocationRecord.NONE, "https://lis.example/1"), false);
        for (String type : List.of(first, second)) {
            LocationRecord data = LocationRecord.NONE.withService(Service.ofTypes(List.of(type)));
            story.happens(new LocationEvent.DataFetched(story.id, data.withClassOfService(type)));
        }

        assertThat(story.call().caller().source()).isEqualTo(Source.WIRELESS);
    }
}

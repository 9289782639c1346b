package org.ringback.core.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.history.MapInForce;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.LocationCommand;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.SummaryLine;
import org.ringback.core.model.map.Agency;
import org.ringback.core.model.map.NearSite;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.Surroundings;
import org.ringback.feature.gis.TestCounty;

class MapRulesTest {
    private static final String KEY = "7195110100";
    private static final Agencies ALI = new Agencies("TOWER 911", "TOWER PD", "TOWER FIRE", null);

    @TempDir
    Path folder;

    private Story withMap(Story story) {
        story.map = TestCounty.town().map(folder);
        return story.happens(new MapInForce.Changed(story.map));
    }

    private static LocationRecord mobile(double east, double north, double radius) {
        return Story.mobile("WPH2", "7195550142", radius)
                .withFix(TestCounty.fix(east, north, radius))
                .withAgencies(ALI);
    }

    private static Surroundings place(Story story) {
        return story.call().location().surroundings();
    }

    private static List<String> agencies(Story story) {
        return place(story).agencies().stream()
                .map(it -> it.name() + " " + it.basis())
                .toList();
    }

    @Test
    void g1_aFixHasItsNearestAddressesCrossingAndAgenciesAndTheIncidentTellsOfThem() {
        Story story = withMap(new Story()).file(KEY, mobile(22, 6, 15)).abandoned(KEY);
        assertThat(place(story).near())
                .extracting(NearSite::describe)
                .containsExactly(
                        "18 Elk Street, Pine Hollow (10 m)",
                        "14 Elk Street, Pine Hollow (23 m)",
                        "40 Elk Street, Pine Hollow (178 m)");
        assertThat(place(story).crossing().describe()).isEqualTo("Elk Street & Oak Road, Pine Hollow (379 m)");
        assertThat(agencies(story))
                .containsExactly("Pine Hollow 9-1-1 BOUNDARY", "Pine Hollow Police BOUNDARY", "TOWER FIRE ALI");
        assertThat(story.incident().address()).as("never the caller's own").isNull();
        assertThat(story.incident().surroundings()).isEqualTo(place(story));
        assertThat(story.incident().text()).contains("near 18 Elk Street", "Pine Hollow Police");
        assertThat(story.incident().summary())
                .as("the agencies are read last, so that they do not come between the place and what happened")
                .filteredOn(line -> line.text().contains("Pine Hollow Police"))
                .extracting(SummaryLine::label)
                .containsExactly(SummaryLine.Label.AGENCIES);
    }

    @Test
    void g1_aTowerAndACallWithNoMapHaveOnlyTheAgenciesOfTheAliScreen() {
        LocationRecord tower = Story.mobile("WPH1", "7195550142", 900).withAgencies(ALI);
        for (Story story : List.of(withMap(new Story()).file(KEY, tower), new Story().file(KEY, mobile(0, 0, 9)))) {
            story.rings(KEY);
            assertThat(place(story).near()).isEmpty();
            assertThat(place(story).at()).isNull();
            assertThat(agencies(story)).containsExactly("TOWER 911 ALI", "TOWER PD ALI", "TOWER FIRE ALI");
        }
    }

    @Test
    void g1_aCircleThatCrossesABoundaryShowsBothAgenciesAndAFarFixSaysHowFar() {
        Story story = withMap(new Story()).file(KEY, mobile(960, 0, 60)).abandoned(KEY);
        assertThat(agencies(story)).contains("Pine Hollow Police BOUNDARY", "Larch County Sheriff CIRCLE");
        assertThat(story.incident().text()).contains("far from any address", "760 m");
        assertThat(agencies(withMap(new Story()).file(KEY, mobile(960, 0, 30)).rings(KEY)))
                .noneMatch(it -> it.contains("Sheriff"));
        assertThat(place(withMap(new Story()).file(KEY, mobile(20_000, 0, 30)).rings(KEY))
                        .outside())
                .isTrue();
    }

    @Test
    void g1_aPlaceInAnotherCentresAreaOffersThatTransferAndFollowsARebid() {
        Story story = withMap(
                Story.under(folder, "directory: [{name: Ridge County 9-1-1, kind: centre, number: 719-555-0192}]"));
        story.file(KEY, mobile(4000, 0, 20)).rings(KEY).answeredAt("1");
        assertThat(place(story).transferTo()).isNull();
        story.file(KEY, mobile(6000, 0, 20)).command(new LocationCommand.Rebid("Lee", story.id));
        assertThat(place(story).transferTo()).isEqualTo("Ridge County 9-1-1");
    }

    @Test
    void g1_aMapThatComesDuringACallPlacesItAndARestartKeepsThePlace() {
        Story story = withMap(new Story().answered());
        assertThat(place(story).site().text()).isEqualTo("14 Elk Street, Pine Hollow");
        assertThat(place(story.restarts().after(1)).site().text()).isEqualTo("14 Elk Street, Pine Hollow");
    }

    @Test
    void g3_aTypedPlaceDecidesTheAgenciesAndOneThatTheCountyLacksIsFlaggedAndKept() {
        Story story = withMap(new Story()).file(KEY, mobile(2000, 0, 20)).abandoned(KEY);
        story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withAddress("18 Elk St")));
        assertThat(story.incident().surroundings().agency(Agency.Role.POLICE))
                .map(Agency::name)
                .contains("Pine Hollow Police");

        story.command(
                new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withAddress("9 Nowhere Ln")));
        assertThat(story.incident().address()).isEqualTo("9 Nowhere Ln");
        assertThat(story.incident().surroundings().fit()).isEqualTo(Placement.Fit.NONE);
        assertThat(story.incident().surroundings().agency(Agency.Role.POLICE))
                .map(Agency::name)
                .contains("Larch County Sheriff");
    }

    @Test
    void g2_aMobileIsHeldWithinFiftyMetresOfAnAddressWithHistoryAndRungBeyond() {
        Story near =
                withMap(new Story()).withHistory().file(KEY, mobile(0, 48, 10)).abandoned(KEY);
        assertThat(near.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(near.rung()).isEmpty();
        assertThat(withMap(new Story())
                        .withHistory()
                        .file(KEY, mobile(0, 52, 10))
                        .abandoned(KEY)
                        .rung())
                .hasSize(1);
    }

    @Test
    void g2_aLandlineIsNotHeldForTheAddressNextDoor() {
        assertThat(withMap(new Story()).withHistoryAt("18 Elk St").abandoned().rung())
                .hasSize(1);
    }

    @Test
    void g2_aWaitingCallbackIsHeldWhenTheMapOrADomesticAddressComesLater() {
        Story mapLater =
                new Story().bothBusy().withHistory().file(KEY, mobile(5, 5, 10)).abandoned(KEY);
        assertThat(mapLater.callback().state()).isEqualTo(Callback.State.WAITING);
        assertThat(withMap(mapLater).after(1).callback().state()).isEqualTo(Callback.State.HELD);

        Story recordLater =
                withMap(new Story()).bothBusy().file(KEY, mobile(5, 5, 10)).abandoned(KEY);
        recordLater.historyAnswers = false;
        assertThat(recordLater.domesticCallComesIn().callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }
}

package org.ringback.core.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.caller.Fix;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.LocationCommand;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.position.Position;

/** G5: a call that was taken for a bystander's, and proves to be none. */
class BystanderRulesTest extends SceneStories {
    private void isRebidAt(String number, double metersNorth) {
        Fix fix = new Fix(37.5 + metersNorth * METER, -103.5, 20.0, null);
        story.file(number, Story.mobile("WPH2", number, 20).withFix(fix))
                .command(new LocationCommand.Rebid("Lee", story.id));
    }

    @Test
    void g5_aDeclineOfTheRestLapsesWhenTheSceneProvesDomestic() {
        List<CallId> calls = confirmedScene();
        declineRest();
        story.command(new IncidentCommand.Amend("Lee", CRASH, Overrides.NONE.withTypeCode("DOM")));
        assertThat(calls).map(call -> about(call).callback().state()).containsOnly(Callback.State.HELD);
        assertThat(story.position("1", Position.Phone.IDLE).after(60).rung()).isEmpty();
    }

    @Test
    void g5_aCallThatARebidHasPutElsewhereDoesNotJoin() {
        confirmedScene();
        String number = nextNumber();
        rings(number, 50, 20);
        isRebidAt(number, 2000);
        assertThat(story.callerLeaves().incident().id()).isNotEqualTo(CRASH);
    }

    @Test
    void g5_anOpenLineLeavesWhenARebidPutsItElsewhereButNotForAWobbleAtTheEdge() {
        confirmedScene();
        String number = nextNumber();
        rings(number, 390, 20);
        assertThat(story.answeredAt("2").after(9).incident().id()).isEqualTo(CRASH);
        isRebidAt(number, 410);
        assertThat(story.incident().id()).isEqualTo(CRASH);
        isRebidAt(number, 2000);
        assertThat(story.incident().id()).isNotEqualTo(CRASH);
        assertThat(story.incident().response().officers()).isEqualTo(2);
    }
}

package org.ringback.core.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ringback.core.Story;
import org.ringback.core.caller.Fix;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;

/** The steps of a story about a scene. */
abstract class SceneStories {
    static final IncidentId CRASH = new IncidentId("crash");
    static final double METER = 1 / 111_195.0;

    final Story story = new Story().bothBusy();
    private int phones;

    String nextNumber() {
        return "71955%05d".formatted(50_200 + phones++);
    }

    CallId rings(String number, double metersNorth, double radius) {
        Fix fix = new Fix(37.5 + metersNorth * METER, -103.5, radius, null);
        return story.file(number, Story.mobile("WPH2", number, radius).withFix(fix))
                .rings(number)
                .id;
    }

    CallId hangsUp(String number, double metersNorth) {
        rings(number, metersNorth, 20);
        return story.after(1).callerLeaves().id;
    }

    CallId hangsUp(double metersNorth) {
        return hangsUp(nextNumber(), metersNorth);
    }

    List<CallId> threeHangUp() {
        return List.of(hangsUp(0), hangsUp(100), hangsUp(200));
    }

    List<SceneStatus> scenes() {
        return story.centre.scenes(story.now);
    }

    SceneStatus scene() {
        assertThat(scenes()).hasSize(1);
        return scenes().get(0);
    }

    void open(IncidentId id, Overrides given) {
        story.command(new IncidentCommand.Open("Lee", id, "Two cars.", given, null));
    }

    void confirm() {
        open(CRASH, Overrides.NONE.withTypeCode("CRASH"));
        story.command(new SceneCommand.Confirm("Lee", scene().id(), CRASH));
    }

    List<CallId> confirmedScene() {
        List<CallId> first = threeHangUp();
        confirm();
        return first;
    }

    void domesticFrom(String number) {
        IncidentId id = new IncidentId("dom-" + number);
        story.priors.add(new PriorIncident(id, "DOM", story.now, HistoryQuery.NOTHING.and(Story.number(number), null)));
        open(id, Overrides.NONE.withTypeCode("DOM").withCallbackNumber(Story.number(number)));
    }

    Story about(CallId call) {
        story.id = call;
        return story;
    }

    Incident incident(IncidentId id) {
        return story.stored.incidents.get(id);
    }

    void declineRest() {
        story.command(new SceneCommand.DeclineRest("Lee", scene().id(), "Officers are there"));
    }
}

package org.ringback.core.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.LocationCommand;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Overrides;

/** What the tests of risk and of the gate share. */
abstract class RiskStories {
    static final String KEY = "7195110100";
    static final String MOBILE = "7195550102";
    static final int HOUR = 3600;

    final Story story = new Story();

    void assertHeld(HoldReason hold) {
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.callback().hold()).isEqualTo(hold);
    }

    Story completedWith(Mark mark) {
        return story.answered().speaks().mark(mark).after(40).takerLeaves();
    }

    static LocationRecord tower() {
        return Story.mobile("WPH1", MOBILE, 2000).withCivic(new Civic("1", "MAST RD", null, "PINE HOLLOW", "CO"));
    }

    static LocationRecord fixAt(double latitude) {
        return Story.mobile("WPH2", MOBILE, 20).withFix(new Fix(latitude, -104.7, 20.0, null));
    }

    void domesticAt(double latitude) {
        story.priors.add(new PriorIncident(
                new IncidentId("cad:1"),
                "DOM",
                story.now.minusSeconds(HOUR),
                HistoryQuery.NOTHING.at(List.of(new Point(latitude, -104.7)))));
    }

    Story opens(String id, String address) {
        return story.command(new IncidentCommand.Open(
                "Lee",
                new IncidentId(id),
                "A fight.",
                Overrides.NONE.withTypeCode("DOM").withAddress(address),
                null));
    }

    Story rebidGives(LocationRecord record) {
        return story.file(KEY, record).command(new LocationCommand.Rebid("Lee", story.id));
    }
}

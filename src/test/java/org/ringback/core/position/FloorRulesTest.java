package org.ringback.core.position;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Position;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.service.Books;
import org.ringback.core.service.figures.Cause;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.figures.HourLoad;
import org.ringback.core.service.period.Headcount;

class FloorRulesTest {
    private static final PositionId ONE = new PositionId("1");
    private static final PositionId TWO = new PositionId("2");

    private final Story story = new Story();

    private Floor bothAre(Position.Phone phone, Duty duty) {
        for (PositionId id : List.of(ONE, TWO)) {
            story.happens(new PositionEvent.Changed(new Position(id, "PJSIP/" + id, phone, duty, null)));
        }
        return story.centre.floor();
    }

    @ParameterizedTest
    @CsvSource({
        "READY, 2, 2, false, RANG_UNANSWERED",
        "WRAP_UP, 0, 2, false, IN_WRAP_UP",
        "NOT_READY, 0, 0, true, EMPTY_ROOM",
        "SIGNED_OUT, 0, 0, true, EMPTY_ROOM"
    })
    void a1_aRingingPhoneIsFreeOnlyIfItsPositionIsReady(Duty duty, int free, int present, boolean empty, Cause cause) {
        Floor floor = bothAre(Position.Phone.RINGING, duty);
        assertThat(Headcount.of(floor).free()).isEqualTo(free);
        assertThat(floor.emptyRoom()).isEqualTo(empty);

        DayFigures day = new Books()
                .floor(new Floor(Books.TEN, true, floor.seats()))
                .unseenFrom(100)
                .call(Books.answered(5, 30))
                .review()
                .figures();
        assertThat(day.summary().causes()).isEqualTo(Map.of(cause, 1));
        HourLoad load = day.loads().get(0);
        assertThat(load.presentMillis()).isEqualTo(present * 100_000L);
        assertThat(load.rung().calls()).isEqualTo(free > 0 ? 1 : 0);
    }

    @Test
    void a1_aRingDoesNotRestartABreakAndAnAnswerEndsTheEmptyRoom() {
        Instant began = story.now;
        bothAre(Position.Phone.IDLE, Duty.NOT_READY);
        story.after(60);
        bothAre(Position.Phone.RINGING, Duty.NOT_READY);
        assertThat(story.seat("1").since()).isEqualTo(began);
        assertThat(bothAre(Position.Phone.IN_USE, Duty.NOT_READY).emptyRoom()).isFalse();
    }

    @Test
    void a1_aRoomThatCannotBeSeenIsNotCalledEmpty() {
        assertThat(bothAre(Position.Phone.UNREACHABLE, Duty.READY).emptyRoom()).isTrue();
        assertThat(story.happens(new SwitchEvent.LinkLost()).centre.floor().emptyRoom())
                .isFalse();
    }

    @Test
    void a3_whoeverHasGoneKeepsTheCallTheyTookAndGetsNoMoreEvenFromALateRequest() {
        SetDuty sits = new SetDuty("Lee", TWO, Duty.READY, null, true);
        story.command(sits).answered();
        story.happens(new PositionEvent.Present(Set.of(new Presence(ONE, "Lee"))));
        assertThat(story.takerLeaves().call().taker()).isEqualTo("Lee");
        assertThat(story.answered().call().taker()).isNull();
        assertThat(story.command(sits).seat("2").person()).isNull();
    }

    @Test
    void a3_aRestartReseatsOnlyThoseWhoAreStillSignedIn() {
        story.happens(new PositionEvent.Present(Set.of(new Presence(ONE, "Lee"))))
                .happens(new PositionEvent.Reseated(Map.of(ONE, "Lee", TWO, "Kim")));
        assertThat(story.centre.people()).isEqualTo(Map.of(ONE, "Lee"));
    }
}

package org.ringback.feature.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;

class BoardCallsTest {
    @Test
    void aCrowdWhoseIncidentsAllAlertDoesNotHideAnOlderHeldCallback() {
        Story story = new Story()
                .bothBusy()
                .rings(Story.NUMBER)
                .mark(Mark.UNSAFE_TO_SPEAK)
                .callerLeaves();
        Callback held = story.callback();
        assertThat(held.state()).isEqualTo(Callback.State.HELD);
        IntStream.range(0, 230).forEach(line -> story.after(1).abandoned("719555" + (2000 + line)));
        Records inHand = story.after(130).centre.records();

        assertThat(BoardCalls.choose(inHand.calls(), inHand.callbacks()))
                .hasSize(201)
                .anyMatch(call -> call.id().equals(held.callId()));
    }
}

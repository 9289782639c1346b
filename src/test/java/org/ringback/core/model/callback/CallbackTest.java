package org.ringback.core.model.callback;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Point;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Decision;

/** The order of callbacks, and what a callback keeps of people's decisions. */
class CallbackTest {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");

    private static Callback callback(String call, int priority, int secondsOld) {
        return Callback.create(new CallId(call), 1, null, Story.number(Story.NUMBER), NOW.minusSeconds(secondsOld))
                .withQueue(queue -> queue.withPriority(priority));
    }

    @Test
    void c4_oneThatWasAskedForGoesFirstThenPriorityThenAgeAndNoTwoTie() {
        Callback asked = callback("e", 5, 0).withQueue(queue -> queue.withAskedAt(new PositionId("1")));
        Stream<Callback> all =
                Stream.of(callback("b", 3, 10), callback("a", 3, 10), callback("c", 3, 20), callback("d", 2, 0), asked);
        assertThat(all.sorted(Callback.QUEUE_ORDER))
                .map(it -> it.callId().value())
                .containsExactly("e", "d", "c", "a", "b");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1, true", "0, 1, 3, false", "0, 1, 4, true", "0, 2, 4, false", "1, 0, 4, false"})
    void c4_atMostHalfTheCallTakersAndAtLeastOneAreOnCallbacksAndNoneWhileACallerWaits(
            int waiting, int onCallbacks, int signedIn, boolean starts) {
        assertThat(CallbackOrder.mayStart(waiting, onCallbacks, signedIn, 0.5)).isEqualTo(starts);
    }

    @Test
    void c2_whoeverComesSecondIsToldWhoDecidedLast() {
        Callback decided = callback("a", 3, 0)
                .after(new Decision(NOW, Code.CALLBACK_APPROVED.of(), "Lee"))
                .after(new Decision(NOW, Code.CALLBACK_DECLINED.of("Officers are there."), "Kim"));
        assertThat(decided.standing()).contains("Kim", "Officers are there").doesNotContain("Lee");
    }

    @Test
    void c6_aFurtherTryKeepsAnApprovalOfASecondCallButNoneOfRisk() {
        Concern calledAgain = new Concern(HoldReason.CALLED_AGAIN, "b");
        Callback earlier = callback("a", 3, 0).approving(Set.of(calledAgain, new Concern(HoldReason.AT_RISK, "old")));
        assertThat(callback("a", 3, 0).keepingApprovalsOf(earlier).approval().approved())
                .containsExactly(calledAgain);
    }

    @Test
    void r3_eachKeyThatIsAddedInAnOutageIsANewConcern() {
        Call call = new Story().abandoned().call();
        HistoryQuery keys = call.history().query();
        HistoryQuery number = keys.and(Story.number("7195550177"), null);
        HistoryQuery address = number.and(null, "3 Yew Ct");
        assertThat(List.of(keys, number, address, address.at(List.of(new Point(38.9, -104.7)))))
                .map(it -> Concern.unchecked(call.withHistory(call.history().withQuery(it))))
                .doesNotHaveDuplicates();
    }
}

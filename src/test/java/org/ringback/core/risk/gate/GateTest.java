package org.ringback.core.risk.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;

/** The gate by itself. The rules that call it repeat some of its checks, which would hide the loss of one here. */
class GateTest {
    private static final Set<Concern> NO_MORE = Set.of();

    /** A hang-up from a home with no history. */
    private final Call call = new Story().bothBusy().abandoned().call();

    private final OriginationId ring = new OriginationId(waiting().id(), 1);
    private final Callback callback =
            waiting().withOrigination(new Origination(ring, new PositionId("1"), Origination.Stage.CHECKING, false));

    /** Seconds from the call's arrival. */
    private Instant at(double seconds) {
        return call.arrivedAt().plusMillis(Math.round(seconds * 1000));
    }

    private Callback waiting() {
        return Callback.create(call.id(), 1, call.incidentId(), Story.number(Story.NUMBER), at(2));
    }

    private Gate gate(double seconds, Call subject, Call... others) {
        Instant now = at(seconds);
        return new Gate(
                new RiskAssessor(subject, List.of(others), any -> Optional.empty(), Story.DEFAULTS),
                now,
                deadline -> !now.isBefore(deadline));
    }

    private Call checkedAt(double seconds) {
        return call.withHistory(call.history().withCheckedAt(at(seconds)));
    }

    private Call askedAt(double seconds) {
        return call.withHistory(call.history().withAskedAt(at(seconds)));
    }

    private static Call awaitingAli(Call call) {
        return call.withLocation(it -> it.withLookup(Lookup.PENDING));
    }

    private static Call secondCall(String classOfService, String number) {
        return new Story()
                .file(number, Story.line(classOfService))
                .rings(number)
                .call()
                .withId(new CallId("second"));
    }

    @Test
    void r3_aRingIsPermittedOnlyAtTheMomentThatACheckAnswers() {
        assertThat(gate(10, checkedAt(10)).permitRing(callback, NO_MORE)).hasValueSatisfying(permit -> {
            assertThat(permit.origination()).isEqualTo(ring);
            assertThat(permit.number().number().digits()).isEqualTo(Story.NUMBER);
        });
        assertThat(gate(10.001, checkedAt(10)).permitRing(callback, NO_MORE)).isEmpty();
    }

    @Test
    void r3_aCallbackThatIsNotBeingOriginatedGetsNoPermit() {
        assertThat(gate(10, checkedAt(10)).permitRing(waiting(), NO_MORE)).isEmpty();
    }

    @Test
    void s6_aNumberThatIsNotCallableGetsNoPermit() {
        Callback premium = callback.withNumber(Story.number("9005550100"));
        assertThat(gate(10, checkedAt(10)).permitRing(premium, NO_MORE)).isEmpty();
    }

    @Test
    void c2_aCallerAtRiskIsRungOnlyOnAnApprovalOfEveryGround() {
        Call unsafe = checkedAt(10).marked(Mark.UNSAFE_TO_SPEAK);
        Gate gate = gate(10, unsafe);
        assertThat(gate.permitRing(callback, NO_MORE)).isEmpty();

        Callback approved = callback.approving(gate.toApprove(callback, NO_MORE));
        assertThat(gate.permitRing(approved, NO_MORE)).isPresent();
        assertThat(gate(10, unsafe.marked(Mark.HELP_KEY)).permitRing(approved, NO_MORE))
                .isEmpty();
    }

    @Test
    void c5_aDoubtAboutTheCallbackItselfStopsItAndTheGravestReasonIsShown() {
        Gate gate = gate(10, checkedAt(10));
        Set<Concern> calledAgain = Set.of(new Concern(HoldReason.CALLED_AGAIN, "second"));
        Callback doubted = callback.doubting(HoldReason.MAY_HAVE_GONE_OUT);
        assertThat(gate.permitRing(callback, calledAgain)).isEmpty();
        assertThat(gate.permitRing(doubted, NO_MORE)).isEmpty();
        assertThat(gate.ofCallback(doubted, calledAgain).hold()).isEqualTo(HoldReason.MAY_HAVE_GONE_OUT);
    }

    @Test
    void c3_aCheckIsAwaitedForFiveSecondsAndThenAPersonDecides() {
        Clearance inTime = gate(14.999, askedAt(10)).ofCallback(callback, NO_MORE);
        assertThat(inTime).isEqualTo(new Clearance(Set.of(), true, true));
        assertThat(inTime.isClearSoFar()).isTrue();
        assertThat(gate(14.999, askedAt(10)).permitRing(callback, NO_MORE)).isEmpty();

        Gate overdue = gate(15, askedAt(10));
        assertThat(overdue.ofCallback(callback, NO_MORE).hold()).isEqualTo(HoldReason.UNCHECKED);
        assertThat(overdue.permitRing(callback, NO_MORE)).isEmpty();
        assertThat(overdue.permitRing(callback.approving(overdue.toApprove(callback, NO_MORE)), NO_MORE))
                .isPresent();
    }

    @Test
    void c3_anApprovalOfSlowChecksCoversAnyLateCheckButNoGround() {
        Callback approved = callback.approving(Set.of(Concern.SLOW_CHECKS));
        assertThat(gate(15, askedAt(10)).permitRing(approved, NO_MORE)).isPresent();
        assertThat(gate(15, askedAt(10).marked(Mark.SUSPECT_ON_LINE)).permitRing(approved, NO_MORE))
                .isEmpty();
    }

    @Test
    void c3_aCallbackWaitsFiveSecondsOfItsOwnForTheCallersIdentity() {
        assertThat(gate(6.999, awaitingAli(checkedAt(6.999))).permitRing(callback, NO_MORE))
                .isEmpty();
        assertThat(gate(7, awaitingAli(checkedAt(7))).permitRing(callback, NO_MORE))
                .isPresent();
        assertThat(gate(2, checkedAt(2)).permitRing(callback, NO_MORE)).isPresent();
    }

    @Test
    void c3_aCallbackThatIsOlderThanItsCallStillWaitsUntilTheCallerIsAssessed() {
        Callback beforeAClockStep = callback.withCreatedAt(at(-60));
        assertThat(gate(4, awaitingAli(checkedAt(4))).permitRing(beforeAClockStep, NO_MORE))
                .isEmpty();
    }

    @Test
    void c6_aRetryWaitsForItsTime() {
        Callback retry = callback.withQueue(queue -> queue.withNotBefore(at(40)));
        assertThat(gate(39.999, checkedAt(39.999)).permitRing(retry, NO_MORE)).isEmpty();
        assertThat(gate(40, checkedAt(40)).permitRing(retry, NO_MORE)).isPresent();
    }

    @Test
    void r3_theFirstCheckOfThePhonesOtherCallIsAwaitedButNotARepeatOfIt() {
        Call repeat = askedAt(9).withId(new CallId("second"));
        Call first = repeat.withHistory(repeat.history().withChecked(false));
        assertThat(gate(10, checkedAt(10), first).permitRing(callback, NO_MORE)).isEmpty();
        assertThat(gate(10, checkedAt(10), repeat).permitRing(callback, NO_MORE))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"RESD, 7195550101, false", "RESD, 7195550177, true", "PBXB, 7195550101, true"})
    void c1_aPhoneIsNotRungWhileItIsOnTheLineUnlessItIsBehindAPbx(String service, String live, boolean rung) {
        Call hangUp =
                checkedAt(10).withLocation(secondCall(service, Story.NUMBER).location());
        assertThat(gate(10, hangUp, secondCall(service, live))
                        .permitRing(callback, NO_MORE)
                        .isPresent())
                .isEqualTo(rung);
    }

    @Test
    void r3_itWaitsForAMatchOfAnotherCallOnlyUntilThatHasBecomeAGround() {
        Call assessed = awaitingAli(new Story().withHistory().abandoned().call().withId(new CallId("second")));
        Call marked = new Story().answered().mark(Mark.UNSAFE_TO_SPEAK).call();

        assertThat(Stream.of(assessed.withRisk(call.risk()), assessed.withRisk(marked.risk()), assessed))
                .map(other -> gate(3, call, other).ofCallback(callback, NO_MORE).checking())
                .containsExactly(true, true, false);
    }

    @Test
    void t1_theQueryIsPermittedOnlyAtTheMomentThatACheckAnswers() {
        assertThat(gate(10, checkedAt(10)).permitQuery()).hasValueSatisfying(permit -> {
            assertThat(permit.call()).isEqualTo(call.id());
            assertThat(permit.text()).isEqualTo("911 WHERE IS YOUR EMERGENCY Q GA");
        });
        assertThat(gate(10.001, checkedAt(10)).permitQuery()).isEmpty();
    }

    @Test
    void t2_theQueryIsNotPermittedForACallerAtRiskNorForOneWhoIsYetToBeIdentified() {
        assertThat(gate(10, checkedAt(10).marked(Mark.UNSAFE_TO_SPEAK)).permitQuery())
                .isEmpty();
        assertThat(gate(4.999, awaitingAli(checkedAt(4.999))).permitQuery()).isEmpty();
        assertThat(gate(5, awaitingAli(checkedAt(5))).permitQuery()).isEmpty();
        assertThat(gate(5, checkedAt(5)).permitQuery()).isPresent();
    }

    @Test
    void t3_withNothingTypedNothingIsPermitted() {
        assertThat(gate(10, checkedAt(10)).permitTyped()).isEmpty();
    }
}

package org.ringback.core.simulation;

/** What a person can do to a call, its incident or its callback. The weight is how often a script has it. */
enum Deed {
    MARK_SUSPECT(3),
    MARK_UNSAFE(2),
    MARK_EMERGENCY(3),
    MARK_FINISHED(1),
    MARK_VERIFIED(1),
    JUDGE_COMPLETED(2),
    JUDGE_INTERRUPTED(3),
    JUDGE_OPEN_LINE(1),
    DISPOSE(3),
    CALL_IT_A_PRANK(1),
    OPEN_UNKNOWN_TROUBLE(1),
    OPEN_INCIDENT(1),
    OPEN_DOM(3),
    OPEN_DOM_WITH_NO_CALL(2),
    CARD_DOMESTIC(3),
    CARD_UNSAFE(1),
    CARD_ADDRESS(3),
    CARD_NUMBER(1),
    DISPATCH_CARD_UNSAFE(1),
    AMEND_ADDRESS(4),
    AMEND_NUMBER(1),
    AMEND_TO_DOM(1),
    RECODE_TO_DOM(2),
    RECODE_AWAY(5),
    CLOSE(3),
    CLOSE_IN_CAD(1),
    RING_BACK(3),
    RING_GIVEN_NUMBER(1),
    APPROVE(2),
    DECLINE(1),
    SAY_CALLER_ANSWERED(1),
    SAY_SUSPECT_ANSWERED(1),
    SEND_QUERY(2),
    TYPE(1),
    DECLINE_QUERY(1),
    REQUEST_AMBULANCE(1),
    ACKNOWLEDGE(3),
    REBID(2),
    REPORT_RECORD(1),
    EXPLAIN_RELEASE(1),
    OPEN_CARD(1),
    REFER(1),
    DROP_REFERRAL(1),
    CONFIRM_RELAY(1),
    SUPPLEMENT(1),
    DISPATCH(1),
    ON_SCENE(1),
    FINISH_ERRAND(1),
    RECORD_ARREST(1),
    CONFIRM_PRETRIAL(1),
    TAKE_A_BREAK(2),
    TEST_TTY(1);

    final int weight;

    Deed(int weight) {
        this.weight = weight;
    }
}

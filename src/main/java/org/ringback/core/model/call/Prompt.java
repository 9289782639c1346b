package org.ringback.core.model.call;

import org.ringback.core.policy.Rule;

/** Something that the screen asks of the call taker, for as long as it applies. */
public record Prompt(Kind kind, String text) {

    /** Tells the screen which actions answer it. */
    public enum Kind {
        TAKE_CARE(Rule.C3),
        STILL_ON_HOLD(Rule.O6),
        NOT_LISTENING(Rule.T3),
        STAY_FOR_THIRD_PARTY(Rule.A4),
        MAY_HAND_OVER(Rule.A4),
        RELAY_OWED(Rule.A4),
        SEND_TTY_QUERY(Rule.T2),
        KEEP_LINE_OPEN(Rule.T5),
        OFFICERS_ON_SCENE(Rule.T5),
        EXPLAIN_RELEASE(Rule.T5),
        FINISHED_OR_CUT_OFF(Rule.O4),
        CONFIRM_ADDRESS(Rule.S5),
        CARRIER_TRACE(Rule.I6),
        UNKNOWN_CALLER(Rule.C3),
        LEAVE_NO_MESSAGE(Rule.C7);

        private final Rule rule;

        Kind(Rule rule) {
            this.rule = rule;
        }

        public Rule rule() {
            return rule;
        }
    }
}

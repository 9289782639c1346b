package org.ringback.core.policy;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.core.policy.BadSetting.require;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A question on a card. One with {@code ifYes} or {@code ifNo} is answered yes, no or unknown, and any other with text.
 *
 * @param label stands before the answer in the incident
 * @param gives what a text answer is
 */
public record Question(
        String ask,
        String label,
        @Nullable List<Meaning> ifYes,
        @Nullable List<Meaning> ifNo,
        @Nullable String yesOpens,
        @Nullable String noOpens,
        @Nullable Fact gives) {

    /** What a yes or a no tells the rules. */
    public enum Meaning {
        /** H5. */
        URGENT,
        /** H5: one of the cases that allow the lower priority. */
        LOWER,
        DOMESTIC,
        ORDER_VIOLATED,
        STRANGULATION,
        PROMINENT,
        AMBULANCE,
        EMERGENCY,
        UNSAFE_TO_SPEAK,
        SUSPECT_ON_LINE;

        /** Whether it shows that somebody must be sent. */
        public boolean needsIncident() {
            return this != PROMINENT && this != UNSAFE_TO_SPEAK && this != SUSPECT_ON_LINE;
        }
    }

    /** What a text answer is. */
    public enum Fact {
        ADDRESS,
        /** Checked as an address is, but no place to send officers. */
        CLUE,
        NUMBER,
        PARTY,
        RECORDS_CHECK
    }

    public Question {
        boolean yesOrNo = ifYes != null || ifNo != null;
        require(gives == null || !yesOrNo, "gives", "no value on a question that has ifYes or ifNo");
        require(
                yesOrNo || (yesOpens == null && noOpens == null),
                "ifYes",
                "a list, even an empty one, since an answer opens a card");
    }

    public boolean isYesOrNo() {
        return ifYes != null || ifNo != null;
    }

    public List<Meaning> meanings(boolean yes) {
        return requireNonNullElse(yes ? ifYes : ifNo, List.of());
    }
}

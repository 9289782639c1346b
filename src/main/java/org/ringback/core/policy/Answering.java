package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;

import java.time.Duration;
import java.util.List;

/** A3, and the positions' states. */
public record Answering(
        Greetings greetings,
        Duration wrapUp,
        Duration longestWrapUp,
        List<String> notReadyReasons,
        Duration ringThirdPartyFor) {
    /** A reason is kept by the switch, so it has a narrow form. */
    public static final String REASON = "[\\p{Alnum}][\\p{Alnum} .'-]{0,39}";

    public Answering {
        BadSetting.requirePositive(longestWrapUp, "longestWrapUp");
        BadSetting.requirePositive(ringThirdPartyFor, "ringThirdPartyFor");
        require(
                !notReadyReasons.isEmpty() && notReadyReasons.stream().allMatch(reason -> reason.matches(REASON)),
                "notReadyReasons",
                "one or more reasons, each of up to 40 plain letters, digits and spaces");
    }

    public record Greetings(String emergency, String nonEmergency, String administrative, String radioRoom) {
        public String of(LineKind line) {
            return switch (line) {
                case NINE_ONE_ONE, TEN_DIGIT_EMERGENCY -> emergency;
                case NON_EMERGENCY -> nonEmergency;
                case ADMINISTRATIVE -> administrative;
                case RADIO_ROOM -> radioRoom;
            };
        }
    }
}

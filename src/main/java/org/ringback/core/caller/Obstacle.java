package org.ringback.core.caller;

import java.util.Optional;
import java.util.regex.Pattern;
import org.ringback.core.policy.Policy;

/** S6: why a number may not be rung back. */
public enum Obstacle {
    NO_NUMBER("the call brought no number"),
    NO_SERVICE("the handset has no service, so it has no number"),
    ANI_FAILURE("the network failed to deliver the number"),
    ROUTING_KEY("only a routing key is known, and it is not the caller's number"),
    OUTGOING_ONLY("the line takes no incoming calls"),
    NOT_ALLOWED("the number is outside the centre's allow-list");

    private static final Pattern NORTH_AMERICAN = Pattern.compile("[2-9](?!11)\\d\\d[2-9]\\d{6}");
    private static final Pattern N11_EXCHANGE = Pattern.compile("\\d{4}11\\d{4}");

    private final String words;

    Obstacle(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** What the digits alone show. */
    public static Optional<Obstacle> of(PhoneNumber number, Policy.Numbers policy) {
        if (number.isHandsetWithoutService()) {
            return Optional.of(NO_SERVICE);
        }
        if (number.isAniFailure()) {
            return Optional.of(ANI_FAILURE);
        }
        if (number.isRoutingKey()) {
            return Optional.of(ROUTING_KEY);
        }
        return allowed(number, policy) ? Optional.empty() : Optional.of(NOT_ALLOWED);
    }

    private static boolean allowed(PhoneNumber number, Policy.Numbers policy) {
        String digits = number.digits();
        if (!number.isInternational() && !NORTH_AMERICAN.matcher(digits).matches()) {
            return false;
        }
        if (policy.alsoAllow().stream().anyMatch(digits::startsWith)) {
            return true;
        }
        return NumberPlan.of(number)
                .filter(plan -> plan.isIn(policy.regions()))
                .map(plan -> switch (plan.type()) {
                    case FIXED_LINE, MOBILE, FIXED_LINE_OR_MOBILE ->
                        !N11_EXCHANGE.matcher(digits).matches();
                    case TOLL_FREE -> policy.tollFree();
                    default -> false;
                })
                .orElse(false);
    }
}

package org.ringback.core.caller;

import java.util.Optional;
import org.ringback.core.policy.Policy;

/**
 * S6: the one gate for all dialling. The switch can be asked to dial nothing but one of these, and only a number that
 * passes the gate becomes one.
 */
public final class Dialable {
    private final PhoneNumber number;

    private Dialable(PhoneNumber number) {
        this.number = number;
    }

    public static Optional<Dialable> of(PhoneNumber number, Policy.Numbers policy) {
        return obstacle(number, policy).isPresent() ? Optional.empty() : Optional.of(new Dialable(number));
    }

    /** Why the number does not pass, if it does not. */
    public static Optional<Obstacle> obstacle(PhoneNumber number, Policy.Numbers policy) {
        return Obstacle.of(number, policy)
                .or(() -> policy.lineOf(number.digits())
                        .filter(line -> Boolean.TRUE.equals(line.outgoingOnly())
                                && !PhoneNumber.parse(line.desk()).equals(Optional.of(number)))
                        .map(line -> Obstacle.OUTGOING_ONLY));
    }

    public PhoneNumber number() {
        return number;
    }
}

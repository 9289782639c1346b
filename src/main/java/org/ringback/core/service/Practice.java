package org.ringback.core.service;

import java.time.Duration;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;

/** The settings that bear on how soon a call is answered. */
public record Practice(Duration wrapUp, double callbackShare, Reporting.Ringing ringing) {
    public static Practice of(Policy policy) {
        return new Practice(
                policy.answering().wrapUp(),
                policy.callbacks().shareOfTakers(),
                policy.reports().ringing());
    }
}

package org.ringback.core.service.period;

import java.time.Duration;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;

/** The settings that bear on how soon a call is answered. */
public record AnswerSettings(Duration wrapUp, double callbackShare, Reporting.Ringing ringing) {
    public static AnswerSettings of(Policy policy) {
        return new AnswerSettings(
                policy.answering().wrapUp(),
                policy.callbacks().shareOfTakers(),
                policy.reports().ringing());
    }
}

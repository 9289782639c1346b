package org.ringback.storage.format;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** A finding is stored in the words that it had when it was made. */
record StoredFinding(Rule rule, String text) {
    static StoredFinding of(Finding finding) {
        return new StoredFinding(finding.rule(), finding.text());
    }

    Finding toModel() {
        return new Finding(rule, text);
    }

    record StoredDecision(
            Instant at, Rule rule, String text, @Nullable String by) {
        static StoredDecision of(Decision decision) {
            return new StoredDecision(decision.at(), decision.rule(), decision.text(), decision.by());
        }

        Decision toModel() {
            return new Decision(at, new Finding(rule, text), by);
        }
    }
}

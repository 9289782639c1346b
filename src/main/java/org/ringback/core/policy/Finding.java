package org.ringback.core.policy;

import java.util.List;

/**
 * What a rule concludes: a code and its values. {@link Code} has the words.
 *
 * @param values text, or other findings
 */
public record Finding(Rule rule, Code code, List<Object> values) {

    /** One that has come back from storage, which keeps the words that people saw. */
    public Finding(Rule rule, String text) {
        this(rule, Code.AS_STORED, List.of(text));
    }

    public String text() {
        return code.words(values);
    }

    /** For a finding whose rule is that of what it is about. */
    public Finding under(Rule other) {
        return new Finding(other, code, values);
    }

    public Finding andIf(boolean applies, Code more) {
        return applies ? Code.BOTH.of(this, more.of()).under(rule) : this;
    }

    /** Whether it says the same. A stored finding has no code, so then its words are all that there is to go by. */
    public boolean repeats(Finding other) {
        if (code != other.code && code != Code.AS_STORED && other.code != Code.AS_STORED) {
            return false;
        }
        return (isStored() || other.isStored()) ? text().equals(other.text()) : values.equals(other.values);
    }

    public boolean isAmong(List<Finding> others) {
        for (Finding other : others) {
            if (repeats(other)) {
                return true;
            }
        }
        return false;
    }

    private boolean isStored() {
        for (Object value : values) {
            if (value instanceof Finding inner && inner.isStored()) {
                return true;
            }
        }
        return code == Code.AS_STORED;
    }
}

package org.ringback.core.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** By code and values. A stored finding has no code, so then its words are all that there is to go by. */
    @Override
    public boolean equals(@Nullable Object object) {
        if (!(object instanceof Finding other) || rule != other.rule) {
            return false;
        }
        return (code == Code.AS_STORED || other.code == Code.AS_STORED)
                ? text().equals(other.text())
                : code == other.code && values.equals(other.values);
    }

    @Override
    public int hashCode() {
        return rule.hashCode();
    }
}

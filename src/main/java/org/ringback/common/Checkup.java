package org.ringback.common;

import java.util.function.UnaryOperator;

/** What {@code doctor} is told as each part is examined. */
public interface Checkup {
    void ok(String part, String found);

    /** @param mend what to do about it */
    void fault(String part, String found, String mend);

    /** Something that may be meant, or that could not be checked. */
    void note(String part, String remark);

    /** The same, for one of several things that have the same parts. */
    default Checkup naming(UnaryOperator<String> label) {
        Checkup whole = this;
        return new Checkup() {
            @Override
            public void ok(String part, String found) {
                whole.ok(label.apply(part), found);
            }

            @Override
            public void fault(String part, String found, String mend) {
                whole.fault(label.apply(part), found, mend);
            }

            @Override
            public void note(String part, String remark) {
                whole.note(label.apply(part), remark);
            }
        };
    }
}

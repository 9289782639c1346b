package org.ringback.engine;

/** What {@code doctor} is told as each part is examined. */
public interface Checkup {
    void ok(String part, String found);

    /** @param mend what to do about it */
    void fault(String part, String found, String mend);

    /** Something that may be meant, or that could not be checked. */
    void note(String part, String remark);
}

package org.ringback.core.model.history;

/** R4: what a supervisor has done to a record. Either one hides it from all but supervisors. */
public enum Restriction {
    /** It still protects. */
    SEALED,
    /** No check finds it. This is never lifted. */
    ERASED
}

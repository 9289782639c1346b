package org.ringback.core.model.incident;

/** H6: why an incident is said not to be domestic. Only the first is accepted. */
public enum RecodeReason {
    NO_DOMESTIC_RELATIONSHIP,
    NO_ASSAULT,
    OTHER
}

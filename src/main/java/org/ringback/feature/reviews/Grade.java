package org.ringback.feature.reviews;

/** How an item of the checklist went. */
public enum Grade {
    MET,
    NOT_MET,
    NOT_APPLICABLE,
    NOT_POSSIBLE
}

package org.ringback.core.model.incident;

/** One line of what a dispatcher reads aloud. */
public record SummaryLine(SummaryLine.Label label, String text) {
    /** In the order that they are read. */
    public enum Label {
        DANGER,
        PLACE,
        WHAT,
        LATEST,
        CALLER,
        AGENCIES
    }
}

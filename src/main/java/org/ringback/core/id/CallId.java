package org.ringback.core.id;

/** The switch's unique id for the caller's own leg. */
public record CallId(String value) {
    @Override
    public String toString() {
        return value;
    }
}

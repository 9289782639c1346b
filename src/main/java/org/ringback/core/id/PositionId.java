package org.ringback.core.id;

/** A call taker's position, as the emergency queue names it. */
public record PositionId(String value) {
    @Override
    public String toString() {
        return value;
    }
}

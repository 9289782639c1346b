package org.ringback.core.id;

/** Names an incident. */
public record IncidentId(String value) {
    /** The incident that Ringback opens by itself for a call. */
    public static IncidentId of(CallId call) {
        return new IncidentId("inc-" + call);
    }

    @Override
    public String toString() {
        return value;
    }
}

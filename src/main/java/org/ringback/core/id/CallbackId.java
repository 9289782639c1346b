package org.ringback.core.id;

/** Names one attempt to ring a caller back. */
public record CallbackId(String value) {
    static final String PREFIX = "cb-";

    public static CallbackId of(CallId call, int attempt) {
        return new CallbackId(PREFIX + call + "-" + attempt);
    }

    public CallId call() {
        return new CallId(value.substring(PREFIX.length(), Math.max(PREFIX.length(), value.lastIndexOf('-'))));
    }

    @Override
    public String toString() {
        return value;
    }
}

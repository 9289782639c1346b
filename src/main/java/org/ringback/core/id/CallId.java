package org.ringback.core.id;

/** The switch's unique id for the caller's own leg, or one that Ringback has made. */
public record CallId(String value) {
    private static final String HANG_UP_TEST = "hang-up-test-";

    private static final String TEXT = "text-";

    /** X1: a conversation that has no audio, and so no leg on any switch. */
    public static CallId ofText(TextSessionId session) {
        return new CallId(TEXT + session);
    }

    public boolean isText() {
        return value.startsWith(TEXT) && !value.contains(".");
    }

    /** @param token letters and digits */
    public static CallId ofHangUpTest(String token) {
        return new CallId(HANG_UP_TEST + token);
    }

    /**
     * The id is the mark, so a test is still one when it is found in the call log, or by a standby. Every id that
     * Asterisk makes itself has a dot, whatever its system name.
     */
    public boolean isHangUpTest() {
        return value.startsWith(HANG_UP_TEST) && !value.contains(".");
    }

    @Override
    public String toString() {
        return value;
    }
}

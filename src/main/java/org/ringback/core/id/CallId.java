package org.ringback.core.id;

/** The switch's unique id for the caller's own leg. */
public record CallId(String value) {
    private static final String HANG_UP_TEST = "hang-up-test-";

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

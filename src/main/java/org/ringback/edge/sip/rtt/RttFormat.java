package org.ringback.edge.sip.rtt;

import org.jspecify.annotations.Nullable;

/**
 * What the other end said of its stream.
 *
 * @param t140 the payload number of plain text
 * @param red that of text with redundancy, or null where it has none
 * @param cps the characters a second that it can take
 */
public record RttFormat(int t140, @Nullable Integer red, int cps) {
    /** RFC 4103, section 6. */
    public static final int USUAL_CPS = 30;
}

package org.ringback.edge.sip;

import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.message.SIPRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Takes out of a request the headers that would cost its call in Asterisk. */
final class HeaderTrimmer {
    /** Asterisk drops a larger message without a word. Its limit is set when it is built, at 32,000 bytes or more. */
    private static final int LARGEST = 30_000;

    private static final Set<String> ESSENTIAL = Set.of(
            "via",
            "from",
            "to",
            "call-id",
            "cseq",
            "contact",
            "max-forwards",
            "record-route",
            "content-type",
            "content-length");

    private HeaderTrimmer() {}

    /** A refresh that found the door down would end the call, so Asterisk is never asked to time a session. */
    static void dropSessionTimer(SIPRequest request) {
        List.of("Session-Expires", "x", "Min-SE").forEach(request::removeHeader);
    }

    /** Drops the largest headers that a call can do without, until the request fits. Says whether it then does. */
    static boolean shrink(SIPRequest request) {
        int excess = request.encodeAsBytes("TCP").length - LARGEST;
        if (excess > 0) {
            List<SIPHeader> largestFirst = new ArrayList<>();
            request.getHeaders().forEachRemaining(largestFirst::add);
            largestFirst.removeIf(header -> ESSENTIAL.contains(header.getName().toLowerCase(Locale.ROOT)));
            largestFirst.sort(Comparator.comparing(header -> -header.encode().length()));
            for (SIPHeader header : largestFirst) {
                if (excess > 0) {
                    excess -= header.encode().length();
                    request.removeHeader(header.getName());
                }
            }
        }
        return excess <= 0;
    }
}

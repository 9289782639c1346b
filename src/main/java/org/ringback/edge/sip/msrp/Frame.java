package org.ringback.edge.sip.msrp;

import java.util.Locale;
import java.util.Map;

/** The pieces that a request or a response is read in, so that no body need be held whole. */
sealed interface Frame {
    /**
     * The first line and the headers.
     *
     * @param verb a method, or a status code
     * @param headers by their names in lower case
     */
    record Head(String transaction, String verb, Map<String, String> headers) implements Frame {
        String header(String name) {
            return headers.getOrDefault(name.toLowerCase(Locale.ROOT), "");
        }

        boolean isResponse() {
            return Character.isDigit(verb.charAt(0));
        }
    }

    /** @param bytes some of the body, as one character for each byte */
    record Data(String bytes) implements Frame {}

    /** By the flag on its end line. */
    enum End implements Frame {
        /** {@code $}: the chunk holds the message's last byte. */
        LAST,
        /** {@code +} */
        MORE,
        /** {@code #}: the sender gives the message up. */
        ABORTED
    }
}

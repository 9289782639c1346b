package org.ringback.core.id;

/**
 * Names one stream of text between an edge and the rules: an MSRP session, or one {@code m=text} line.
 *
 * @param value letters and digits. The edge never uses one twice, across restarts too. It is shown, so it is no secret.
 */
public record TextSessionId(String value) {
    @Override
    public String toString() {
        return value;
    }
}

package org.ringback.edge.sip.msrp;

/** An answer to a request (RFC 4975, section 10). */
public record Status(int code, String comment) {
    public static final Status OK = new Status(200, "OK");

    static final Status NO_SESSION = new Status(481, "No such session");
    static final Status UNKNOWN_METHOD = new Status(501, "Unknown method");
    static final Status ALREADY_BOUND = new Status(506, "Session already bound");
}

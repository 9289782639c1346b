package org.ringback.edge.sip.msrp;

/**
 * What one or more chunks carry.
 *
 * @param type its Content-Type
 * @param body one character for each byte
 */
public record Message(String type, String body) {}

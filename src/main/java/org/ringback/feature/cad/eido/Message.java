package org.ringback.feature.cad.eido;

/**
 * One revision of one incident, ready to send.
 *
 * @param id the same at every try of this revision, from any server
 */
public record Message(String id, int revision, String eido) {}

package org.ringback.edge.cad;

/**
 * One revision of one incident, ready to send.
 *
 * @param id the same at every try of this revision, from any server
 */
record Message(String id, int revision, String eido) {}

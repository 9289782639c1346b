package org.ringback.core.position;

import org.ringback.core.id.PositionId;

/** A person or a token that is signed in to Ringback at a position, and may take calls. */
public record Presence(PositionId position, String person) {}

package org.ringback.core.model.incident;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An addition to an incident. Nothing in an incident's text is ever rewritten.
 *
 * @param by the person who added it, or null where Ringback did
 */
public record Supplement(Instant at, String text, @Nullable String by) {}

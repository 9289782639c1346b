package org.ringback.core.centre;

import java.util.List;

/** What one event led to. */
public record Step(Records changed, List<Effect> effects) {}

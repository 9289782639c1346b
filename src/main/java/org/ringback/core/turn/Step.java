package org.ringback.core.turn;

import java.util.List;
import org.ringback.core.model.Records;

/** What one event led to. */
public record Step(Records changed, List<Effect> effects) {}

package org.ringback.core.turn;

import java.util.List;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.Records;

/**
 * What one event led to.
 *
 * @param replaced the earlier versions of the calls and incidents that it changed
 */
public record Step(Records changed, RecordLookup replaced, List<Effect> effects) {}

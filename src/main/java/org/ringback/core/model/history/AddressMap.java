package org.ringback.core.model.history;

import java.util.List;
import org.ringback.core.address.Likeness;

/** G2: gives addresses their positions. */
public interface AddressMap {
    AddressMap NONE = line -> List.of();

    /** @param likeness SAME, POSSIBLE or BLOCK */
    record Position(Point at, Likeness likeness) {}

    /** Everywhere that a line of text may mean. */
    List<Position> positionsOf(String line);
}

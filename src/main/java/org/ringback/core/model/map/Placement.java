package org.ringback.core.model.map;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.AddressMap;

/**
 * G2: where the county's map puts a line of text.
 *
 * @param site the best of its positions, unless it is {@code NONE} or {@code SEVERAL}
 * @param positions all that it may mean, for history
 * @param sure false if all of them are in another town than the line names, so that it may well be elsewhere (R5)
 */
public record Placement(Fit fit, @Nullable Site site, List<AddressMap.Position> positions, boolean sure) {
    public static final Placement NONE = new Placement(Fit.NONE, null, List.of(), false);

    /** How well the map knows it. */
    public enum Fit {
        EXACT,
        /** A near spelling, a part left out, another town, or only a block. */
        SIMILAR,
        /** It fits places that are far apart. */
        SEVERAL,
        NONE
    }
}

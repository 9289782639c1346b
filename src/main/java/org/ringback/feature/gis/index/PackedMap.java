package org.ringback.feature.gis.index;

import java.util.Map;
import org.ringback.core.model.history.Point;

/**
 * A whole map as it is stored, which takes about 15 bytes for each address point.
 *
 * @param version its number in the database. A draft has that of the map that it is to replace, or 0.
 */
public record PackedMap(int version, Point middle, Map<MapLayer, PackedLayer> layers) {
    public County unpack() {
        CountyBuilder builder = new CountyBuilder(middle);
        layers.forEach((layer, packed) -> packed.parts().forEach(part -> builder.add(layer, MapPart.unpack(part))));
        return builder.build();
    }
}

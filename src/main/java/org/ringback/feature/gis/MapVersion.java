package org.ringback.feature.gis;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.ringback.feature.gis.index.MapLayer;

/** One import of map data, as it is stored. Its latitude and longitude are the map's middle. */
public record MapVersion(
        Instant at, String by, List<String> files, double latitude, double longitude, Map<MapLayer, Size> layers) {
    public record Size(int features, int parts) {}
}

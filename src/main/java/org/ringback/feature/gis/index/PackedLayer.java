package org.ringback.feature.gis.index;

import java.util.List;

/** One layer as it is stored: each part is a packed {@link MapPart}. */
public record PackedLayer(int features, List<String> parts) {}

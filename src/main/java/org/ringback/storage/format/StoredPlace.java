package org.ringback.storage.format;

import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.call.Place;

/** Where officers are to go, as stored. */
record StoredPlace(
        String text, Place.Origin origin, @Nullable Fix fix) {
    static StoredPlace of(Place place) {
        return new StoredPlace(place.text(), place.origin(), place.fix());
    }

    Place toModel() {
        return new Place(text, origin, fix);
    }
}

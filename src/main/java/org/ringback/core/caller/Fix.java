package org.ringback.core.caller;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A position on WGS 84, with the radius within which the phone is thought to be.
 *
 * @param altitudeMeters above the WGS 84 ellipsoid, which is neither the ground nor sea level
 */
public record Fix(
        double latitude,
        double longitude,
        @Nullable Double uncertaintyMeters,
        @Nullable Integer confidencePercent,
        @Nullable Double altitudeMeters) {

    public Fix(
            double latitude,
            double longitude,
            @Nullable Double uncertaintyMeters,
            @Nullable Integer confidencePercent) {
        this(latitude, longitude, uncertaintyMeters, confidencePercent, null);
    }

    /** A fix, unless the coordinates are impossible or 0,0. A radius or confidence of 0 means "not given". */
    public static Optional<Fix> of(
            @Nullable Double latitude, @Nullable Double longitude, @Nullable Double meters, @Nullable Double percent) {
        if (latitude == null
                || longitude == null
                || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
                || (latitude == 0 && longitude == 0)) {
            return Optional.empty();
        }
        return Optional.of(new Fix(
                latitude,
                longitude,
                meters != null && meters > 0 && Double.isFinite(meters) ? meters : null,
                percent != null && percent >= 1 && percent <= 100 ? Integer.valueOf((int) Math.round(percent)) : null));
    }

    /** The same place at this height, if that is a number. */
    public Fix atAltitude(double meters) {
        return Double.isFinite(meters)
                ? new Fix(latitude, longitude, uncertaintyMeters, confidencePercent, meters)
                : this;
    }

    public String describe() {
        String radius =
                uncertaintyMeters == null ? "radius not given" : "within " + (long) Math.ceil(uncertaintyMeters) + " m";
        return String.format(Locale.ROOT, "%.6f, %.6f (%s)", latitude, longitude, radius);
    }
}

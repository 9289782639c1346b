package org.ringback.core.model.history;

import org.ringback.core.caller.Fix;

/** A position on WGS 84. */
public record Point(double latitude, double longitude) {
    public static final double METERS_PER_DEGREE = 111_195;

    public static Point of(Fix fix) {
        return new Point(fix.latitude(), fix.longitude());
    }

    /** The earth is flat enough over the few hundred metres that matter here. */
    public double metersTo(Point other) {
        return METERS_PER_DEGREE * Math.hypot(latitude - other.latitude, (longitude - other.longitude) * narrowing());
    }

    /** How much shorter a degree of longitude is here than at the equator. */
    public double narrowing() {
        return Math.max(0.1, Math.cos(Math.toRadians(latitude)));
    }
}

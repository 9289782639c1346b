package org.ringback.feature.gis.reader;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.ringback.engine.Failure;

/**
 * Turns a file's coordinates into longitude and latitude. NAD 83 is taken for WGS 84, from which it differs by about
 * two metres. An older datum differs by up to a hundred, which takes grids that only GDAL has.
 */
public final class Projection {
    private static final Pattern CODE = Pattern.compile("(?i)(?:.*(EPSG|ESRI)[:/]+(?:[\\d.]*[:/])?)?(\\d{4,6})");
    private static final Pattern DEGREES = Pattern.compile("(?i)|.*CRS:?84h?|.*\\b(4326|4979|4269|6318|6319)");
    private static final Pattern OLD_DATUM = Pattern.compile("(?is).*(NAD.?27|1927|Old.Hawaiian).*");
    /** The square of the eccentricity of GRS 80 and of WGS 84. */
    private static final double MODERN_SHAPE = 0.00669438;

    private final @Nullable CoordinateTransform transform;

    private Projection(@Nullable CoordinateTransform transform) {
        this.transform = transform;
    }

    /**
     * @param crs as {@link GisLayer#crs}
     * @throws Failure saying what is wrong with it
     */
    public static Projection of(String crs) {
        if (DEGREES.matcher(crs).matches()) {
            return new Projection(null);
        }
        String name = crs.contains("[") ? WellKnownText.name(crs) : crs;
        try {
            Matcher code = CODE.matcher(crs);
            CoordinateReferenceSystem system = code.matches()
                    ? new CRSFactory()
                            .createFromName(requireNonNullElse(code.group(1), "EPSG")
                                            .toUpperCase(Locale.ROOT) + ":" + code.group(2))
                    : new CRSFactory().createFromParameters(name, WellKnownText.asProj(crs));
            double shape = system.getProjection().getEllipsoid().getEccentricitySquared();
            if ((crs.contains("[") && OLD_DATUM.matcher(name).matches())
                    || (shape != 0 && Math.abs(shape - MODERN_SHAPE) > 1e-5)) {
                throw new Failure("its projection, " + name + ", is on a datum older than NAD 83");
            }
            return new Projection(
                    system.isGeographic()
                            ? null
                            : new CoordinateTransformFactory().createTransform(system, system.createGeographic()));
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException unknown) {
            throw new Failure(
                    "its projection, " + name.substring(0, Math.min(name.length(), 100)) + ", is unknown to Ringback");
        }
    }

    public boolean isDegrees() {
        return transform == null;
    }

    /** In place. A position that the projection cannot hold becomes NaN. */
    public void apply(Geometry geometry) {
        CoordinateTransform known = transform;
        if (known != null) {
            geometry.apply((CoordinateFilter) at -> {
                try {
                    ProjCoordinate degrees = known.transform(new ProjCoordinate(at.x, at.y), new ProjCoordinate());
                    at.x = degrees.x;
                    at.y = degrees.y;
                } catch (Proj4jException | IllegalStateException outside) {
                    at.x = Double.NaN;
                }
            });
            geometry.geometryChanged();
        }
    }
}

package org.ringback.core.model.map;

import java.util.Locale;
import org.ringback.core.model.history.Point;

/** A site, and how far it is from a place. */
public record NearSite(Site site, int meters) {
    public static NearSite of(Site site, Point from) {
        return new NearSite(site, (int) Math.round(from.metersTo(site.at())));
    }

    public String describe() {
        String distance = meters < 1000 ? meters + " m" : String.format(Locale.ROOT, "%.1f km", meters / 1000.0);
        return site.text() + " (" + (site.estimated() ? "estimated, " : "") + distance + ")";
    }
}

package org.ringback.feature.gis.imports;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.ringback.feature.gis.index.MapPart;
import org.ringback.feature.gis.index.PackedLayer;

/** Gathers one layer's features into packed parts, so that a large layer is never in memory as objects. */
final class PartWriter {
    private static final int POSITIONS_A_PART = 10_000;

    private final List<String> packed = new ArrayList<>();
    private final Map<MapPart.StreetRow, Integer> streets = new LinkedHashMap<>();
    private final List<MapPart.SiteRow> sites = new ArrayList<>();
    private final List<MapPart.RoadRow> roads = new ArrayList<>();
    private final List<MapPart.AreaRow> areas = new ArrayList<>();
    private int positions;
    private int features;

    /** Its number in the part that the next feature goes into. */
    int street(MapPart.StreetRow row) {
        return streets.computeIfAbsent(row, any -> streets.size());
    }

    void add(MapPart.SiteRow site) {
        sites.add(site);
        added(1);
    }

    void add(MapPart.RoadRow road) {
        roads.add(road);
        added(road.line().size() / 2);
    }

    void add(String name, Geometry area) {
        areas.add(new MapPart.AreaRow(name, Base64.getEncoder().encodeToString(new WKBWriter().write(area))));
        added(area.getNumPoints());
    }

    private void added(int more) {
        features++;
        positions += more;
        if (positions >= POSITIONS_A_PART) {
            flush();
        }
    }

    private void flush() {
        if (positions > 0) {
            packed.add(new MapPart(List.copyOf(streets.keySet()), sites, roads, areas).packed());
        }
        streets.clear();
        sites.clear();
        roads.clear();
        areas.clear();
        positions = 0;
    }

    PackedLayer finish() {
        flush();
        return new PackedLayer(features, packed);
    }
}

package org.ringback.feature.gis.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.index.strtree.STRtree;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.Site;

/** The roads, and where they cross. */
final class RoadNetwork {
    /** A divided road crosses another twice, and that is one crossing. */
    private static final int ONE_CROSSING_METERS = 40;

    private final Plane plane;
    private final STRtree tree = new STRtree();
    private final STRtree numbered = new STRtree();
    private final List<Crossing> crossings = new ArrayList<>();
    private final PointTree crossingTree;

    RoadNetwork(List<Road> roads, Plane plane) {
        this.plane = plane;
        for (Road road : roads) {
            tree.insert(road.line.getEnvelopeInternal(), road);
            Stream.of(road.left, road.right).filter(Road.Side::hasNumbers).forEach(side -> side.street.sides.add(side));
            if (road.left.hasNumbers() || road.right.hasNumbers()) {
                numbered.insert(road.line.getEnvelopeInternal(), road);
            }
        }
        tree.build();
        numbered.build();
        roads.forEach(this::addCrossings);
        float[] xs = new float[crossings.size()];
        float[] ys = new float[crossings.size()];
        for (int id = 0; id < xs.length; id++) {
            Coordinate at = plane.of(crossings.get(id).at());
            xs[id] = (float) at.x;
            ys[id] = (float) at.y;
        }
        crossingTree = new PointTree(xs, ys, IntStream.range(0, xs.length));
    }

    private void addCrossings(Road road) {
        String name = road.name();
        if (name.isEmpty()) {
            return;
        }
        // Each pair once, by the order of their names.
        within(road.line.getEnvelopeInternal()).stream()
                .filter(other -> other.name().compareToIgnoreCase(name) > 0)
                .forEach(other -> meetings(road.line, other.line)
                        .forEach(at -> add(new Crossing(plane.point(at), road.left.street, other.left.street))));
    }

    private void add(Crossing crossing) {
        MapStreet one = crossing.one();
        if (one.crossings.stream()
                .noneMatch(known -> known.beside(one).equals(crossing.other())
                        && known.at().metersTo(crossing.at()) < ONE_CROSSING_METERS)) {
            crossings.add(crossing);
            one.crossings.add(crossing);
            crossing.other().crossings.add(crossing);
        }
    }

    private static List<Coordinate> meetings(LineString one, LineString other) {
        List<Coordinate> found = new ArrayList<>();
        LineIntersector lines = new RobustLineIntersector();
        for (int at = 1; at < one.getNumPoints(); at++) {
            Coordinate start = one.getCoordinateN(at - 1);
            Coordinate end = one.getCoordinateN(at);
            for (int to = 1;
                    to < other.getNumPoints() && other.getEnvelopeInternal().intersects(start, end);
                    to++) {
                lines.computeIntersection(start, end, other.getCoordinateN(to - 1), other.getCoordinateN(to));
                // Two routes that share a stretch of road do not cross at each bend in it.
                if (lines.getIntersectionNum() == LineIntersector.COLLINEAR_INTERSECTION) {
                    return List.of();
                }
                if (lines.hasIntersection()) {
                    found.add(lines.getIntersection(0).copy());
                }
            }
        }
        return found;
    }

    boolean isEmpty() {
        return tree.isEmpty();
    }

    List<Road> within(Envelope box) {
        List<Road> found = new ArrayList<>();
        tree.query(box, road -> found.add((Road) road));
        return found;
    }

    List<Crossing> crossingsWithin(Envelope box) {
        List<Crossing> found = new ArrayList<>();
        crossingTree.within(box, id -> found.add(crossings.get(id)));
        return found;
    }

    Optional<Crossing> nearestCrossing(Point at) {
        int id = crossingTree.nearest(plane.of(at), any -> true);
        return id < 0 ? Optional.empty() : Optional.of(crossings.get(id));
    }

    /** The house on each side of the nearest road that has numbers. */
    List<Site> nearestHouses(Point point) {
        if (numbered.isEmpty()) {
            return List.of();
        }
        Coordinate at = plane.of(point);
        Geometry here = new GeometryFactory().createPoint(at);
        Road road = (Road) numbered.nearestNeighbour(
                new Envelope(at),
                here,
                (one, other) -> ((Road) (one.getItem() instanceof Road ? one : other).getItem()).line.distance(here));
        return Stream.of(road.left, road.right)
                .filter(Road.Side::hasNumbers)
                .map(side -> {
                    HouseNumber house = side.levelWith(at);
                    return side.street.site(plane.point(side.positions().apply(house)), house, "", "", true);
                })
                .toList();
    }
}

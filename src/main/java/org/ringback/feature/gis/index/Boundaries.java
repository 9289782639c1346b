package org.ringback.feature.gis.index;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.util.GeometricShapeFactory;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Agency;

/** The areas of centres and agencies, in degrees. */
final class Boundaries {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    /** A circle of several kilometres may reach a dozen. */
    private static final int MOST_OF_A_ROLE = 4;

    private final STRtree tree = new STRtree();
    private final Set<Agency.Role> roles = EnumSet.noneOf(Agency.Role.class);

    private record Area(Agency.Role role, String name, PreparedGeometry shape, double size) {}

    void add(Agency.Role role, MapPart.AreaRow row) {
        try {
            Geometry shape = new WKBReader(SHAPES).read(Base64.getDecoder().decode(row.shape()));
            tree.insert(
                    shape.getEnvelopeInternal(),
                    new Area(role, row.name(), PreparedGeometryFactory.prepare(shape), shape.getArea()));
            roles.add(role);
        } catch (ParseException damaged) {
            throw new IllegalArgumentException(damaged);
        }
    }

    /** JTS indexes a shape when it is first asked, which must not be during a call. */
    void index() {
        tree.query(new Envelope(-180, 180, -90, 90), item -> {
            PreparedGeometry shape = ((Area) item).shape;
            Coordinate corner = new Coordinate(
                    shape.getGeometry().getEnvelopeInternal().getMinX(),
                    shape.getGeometry().getEnvelopeInternal().getMinY());
            shape.intersects(circle(new Point(corner.y, corner.x), 1));
        });
    }

    boolean has(Agency.Role role) {
        return roles.contains(role);
    }

    /** Where areas overlap, the smaller comes first: a town's police before the sheriff. */
    List<Agency> at(Point point, double meters) {
        Geometry here = SHAPES.createPoint(new Coordinate(point.longitude(), point.latitude()));
        Geometry circle = meters > 0 && !roles.isEmpty() ? circle(point, meters) : here;
        List<Area> near = new ArrayList<>();
        tree.query(circle.getEnvelopeInternal(), item -> near.add((Area) item));
        near.sort(Comparator.comparingDouble(Area::size).thenComparing(Area::name));
        List<Agency> found = new ArrayList<>();
        for (Agency.Basis basis : List.of(Agency.Basis.BOUNDARY, Agency.Basis.CIRCLE)) {
            for (Area area : near) {
                List<String> named = found.stream()
                        .filter(it -> it.role() == area.role)
                        .map(Agency::name)
                        .toList();
                if (named.size() < MOST_OF_A_ROLE
                        && !named.contains(area.name)
                        && area.shape.intersects(basis == Agency.Basis.BOUNDARY ? here : circle)) {
                    found.add(new Agency(area.role, area.name, basis));
                }
            }
        }
        return found;
    }

    private static Geometry circle(Point point, double meters) {
        GeometricShapeFactory shape = new GeometricShapeFactory(SHAPES);
        shape.setNumPoints(32);
        shape.setCentre(new Coordinate(point.longitude(), point.latitude()));
        shape.setHeight(2 * meters / Point.METERS_PER_DEGREE);
        shape.setWidth(2 * meters / Point.METERS_PER_DEGREE / point.narrowing());
        return shape.createEllipse();
    }
}

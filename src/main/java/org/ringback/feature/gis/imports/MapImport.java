package org.ringback.feature.gis.imports;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ringback.core.map.NextDoor;
import org.ringback.core.model.history.Point;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.index.PackedLayer;
import org.ringback.feature.gis.index.PackedMap;
import org.ringback.feature.gis.reader.GisFiles;
import org.ringback.feature.gis.reader.GisLayer;
import org.ringback.feature.gis.reader.Projection;

/**
 * Reads a county's files whole, and stores nothing. So a fault in the last feature still leaves the old map in force.
 */
public final class MapImport {
    private static final int SAMPLE = 200;

    /**
     * A layer that is read in the next zone of its state plane lands further off than this, but often within the
     * region.
     */
    private static final int DOUBTFUL_KM = 60;

    private final MapOptions options;
    private final List<Plan> plans = new ArrayList<>();
    private final List<String> layerFaults = new ArrayList<>();
    private final List<Point> sample = new ArrayList<>();

    /** Of the layers of points and roads, by their names. A boundary may well be a distant neighbour's. */
    private final Map<String, Point> middles = new LinkedHashMap<>();

    /** @param map all the layers that would be in force, those that are kept too */
    public record Draft(MapSurvey survey, PackedMap map) {}

    /** @param projection null for a layer that is not read */
    private record Plan(
            GisLayer layer, LayerMapping mapping, @Nullable Projection projection) {}

    private MapImport(MapOptions options) {
        this.options = options;
    }

    /**
     * @param progress is told what is going on at each feature, and may stop the work by throwing
     * @throws Failure if a file cannot be read at all. Any other fault is in the survey.
     */
    public static Draft read(
            List<Path> files,
            MapOptions options,
            Optional<PackedMap> inForce,
            Policy policy,
            Consumer<Supplier<String>> progress) {
        AtomicInteger seen = new AtomicInteger();
        try (GisFiles opened = new GisFiles(files, () -> {
            int count = seen.incrementAndGet();
            progress.accept(() -> "looked through " + Words.count(count, "feature"));
        })) {
            MapImport reading = new MapImport(options);
            opened.layers().forEach(reading::plan);
            Draft draft = reading.draft(inForce, policy, progress);
            return new Draft(draft.survey.noting(opened.unread()), draft.map);
        }
    }

    private void plan(GisLayer layer) {
        LayerMapping mapping =
                Optional.ofNullable(options.mapping().get(layer.name())).orElseGet(() -> MappingGuess.of(layer));
        Projection projection = null;
        if (mapping.kind() != LayerMapping.Kind.SKIP) {
            projection = misfit(layer, mapping) ? null : projection(layer, mapping);
        }
        plans.add(new Plan(layer, mapping, projection));
    }

    private boolean misfit(GisLayer layer, LayerMapping mapping) {
        int before = layerFaults.size();
        if (!mapping.kind().suits(layer.shape())) {
            layerFaults.add(layer.where() + " holds " + lower(layer.shape()) + ", so its kind cannot be "
                    + lower(mapping.kind()) + ".");
        }
        mapping.fields().values().stream()
                .flatMap(List::stream)
                .filter(name -> layer.fields().stream().noneMatch(name::equalsIgnoreCase))
                .limit(1)
                .forEach(name ->
                        layerFaults.add(layer.where() + " has no field \"" + name + "\", which the mapping names."));
        return layerFaults.size() > before;
    }

    /** It also samples where the layer lies. */
    private @Nullable Projection projection(GisLayer layer, LayerMapping mapping) {
        List<Geometry> first = new ArrayList<>();
        layer.until(feature -> {
            Optional.ofNullable(feature.geometry())
                    .ifPresent(it -> first.add(
                            it.getFactory().createPoint(it.getEnvelopeInternal().centre())));
            return first.size() < SAMPLE;
        });
        String advice = ". Give its EPSG code as the layer's projection in the mapping. ";
        try {
            Projection projection = Projection.of(
                    requireNonNullElse(mapping.projection(), layer.crs()).strip());
            if (projection.isDegrees()
                    && !first.isEmpty()
                    && first.stream().allMatch(it -> Math.abs(it.getCoordinate().x) > 360)) {
                layerFaults.add(layer.where() + " is not in longitude and latitude, and its projection is unknown"
                        + advice.stripTrailing());
                return null;
            }
            first.forEach(projection::apply);
            List<Point> points =
                    first.stream().map(it -> Region.point(it.getCoordinate())).toList();
            sample.addAll(points);
            if (layer.shape() != GisLayer.Shape.POLYGONS) {
                Region.middleOf(points).ifPresent(middle -> middles.put(layer.where(), middle));
            }
            return projection;
        } catch (Failure unknown) {
            layerFaults.add(layer.where() + ": " + unknown.getMessage()
                    + ". If the file is wrong, put the right EPSG code in the mapping. "
                    + GisFiles.conversion(layer.file()));
            return null;
        }
    }

    private Draft draft(Optional<PackedMap> inForce, Policy policy, Consumer<Supplier<String>> progress) {
        Point centre = Optional.ofNullable(options.centre())
                .or(() -> inForce.map(PackedMap::middle))
                .or(() -> Region.middleOf(sample))
                .orElse(new Point(0, 0));
        Region region = new Region(centre, options.withinKm());
        FeatureSorter sorter = new FeatureSorter(region, LocalDate.now(policy.timeZone()));
        layerFaults.forEach(sorter::fault);
        List<MapSurvey.Layer> layers = new ArrayList<>();
        for (Plan plan : plans) {
            GisLayer layer = plan.layer;
            AtomicInteger seen = new AtomicInteger();
            layers.add(
                    plan.projection == null
                            ? new MapSurvey.Layer(
                                    layer.file(), layer.name(), layer.fields(), plan.mapping, 0, List.of())
                            : sorter.read(layer, plan.mapping, plan.projection, () -> {
                                int count = seen.incrementAndGet();
                                progress.accept(() -> "read " + Words.count(count, "feature") + " of " + layer.where());
                            }));
        }
        Map<MapLayer, PackedLayer> packed = new EnumMap<>(MapLayer.class);
        sorter.writers.forEach((layer, writer) -> packed.put(layer, writer.finish()));
        String refusal = refusal(sorter, packed.isEmpty());
        Optional<PackedMap> old = inForce.filter(map -> !options.alone() && region.holds(map.middle()));
        Point middle = old.map(PackedMap::middle)
                .or(() -> Region.middleOf(sample.stream().filter(region::holds).toList()))
                .orElse(centre);
        List<String> notes = new ArrayList<>(sorter.notes);
        options.mapping().keySet().stream()
                .filter(name -> layers.stream().noneMatch(layer -> layer.name().equals(name)))
                .forEach(name -> notes.add("The mapping has a layer \"" + name + "\", which these files lack."));
        if (refusal == null) {
            notes.add("The map lies around " + Region.words(middle) + ".");
            notes.addAll(farFrom(middle));
            inForce.ifPresent(map -> notes.addAll(changes(map, packed, old.isPresent())));
            notes.addAll(unlisted(sorter.centres, policy));
        }
        old.ifPresent(map -> map.layers().forEach(packed::putIfAbsent));
        return new Draft(
                new MapSurvey(layers, notes, sorter.faults, sorter.faultCount, refusal),
                new PackedMap(inForce.map(PackedMap::version).orElse(0), middle, packed));
    }

    private @Nullable String refusal(FeatureSorter sorter, boolean empty) {
        if (sorter.faultCount > 0 && (!options.skipBad() || !sorter.allBad.isEmpty() || !layerFaults.isEmpty())) {
            return "The data has " + Words.count(sorter.faultCount, "fault")
                    + (sorter.allBad.isEmpty() ? "" : ", and no sound feature in " + String.join("; ", sorter.allBad))
                    + ". Nothing is imported, and any earlier map stays in force.";
        }
        return empty
                ? "No layer has addresses, roads or boundaries that Ringback can tell. Say in the mapping what each holds."
                : null;
    }

    private List<String> farFrom(Point middle) {
        return middles.entrySet().stream()
                .filter(layer -> layer.getValue().metersTo(middle) > DOUBTFUL_KM * 1000)
                .map(layer -> "But " + layer.getKey() + " begins "
                        + Math.round(layer.getValue().metersTo(middle) / 1000)
                        + " km from there, around " + Region.words(layer.getValue())
                        + ". If it should not, correct its projection.")
                .toList();
    }

    private static List<String> changes(PackedMap old, Map<MapLayer, PackedLayer> fresh, boolean keeps) {
        return old.layers().entrySet().stream()
                .map(layer -> {
                    String before = " " + layer.getKey().words() + " ("
                            + layer.getValue().features() + ")";
                    PackedLayer next = fresh.get(layer.getKey());
                    return next != null
                            ? "It replaces all the" + before + " with " + next.features() + "."
                            : (keeps ? "It keeps the" : "It drops the") + before + ".";
                })
                .toList();
    }

    /** One of them is this centre itself. */
    private static List<String> unlisted(Set<String> centres, Policy policy) {
        List<String> names = centres.stream()
                .filter(name -> NextDoor.entryFor(name, policy.directory()).isEmpty())
                .toList();
        return names.size() < 2
                ? List.of()
                : List.of("No transfer is offered to a centre that the directory lacks: "
                        + String.join("; ", names.subList(0, Math.min(names.size(), 20)))
                        + ". Add those that are your neighbours, under these names.");
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}

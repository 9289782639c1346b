package org.ringback.feature.gis.imports;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.config.TextFile;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.reader.GisLayer;

/** Suggests how to read a layer, from its name and its fields' names. */
final class MappingGuess {
    private static final Map<MapField, List<String>> NAMES = TextFile.builtIn("/map-fields.txt")
            .lines()
            .filter(line -> !line.startsWith("#") && !line.isBlank())
            .map(line -> List.of(line.split(" ", -1)))
            .collect(
                    Collectors.toMap(words -> MapField.valueOf(words.get(0)), words -> words.subList(1, words.size())));
    /** NENA's other layers, and their like. */
    private static final Pattern OTHER = Pattern.compile("\\b(HYDRO\\w*|RAILROAD|RAILWAYS?|CELL|PROVISIONING)\\b");

    private MappingGuess() {}

    static LayerMapping of(GisLayer layer) {
        Map<String, String> given = new HashMap<>();
        layer.fields().forEach(field -> given.putIfAbsent(plain(field), field));
        Map<MapField, List<String>> fields = new EnumMap<>(MapField.class);
        for (MapField field : MapField.values()) {
            List<String> found = NAMES.getOrDefault(field, List.of()).stream()
                    .map(name -> Stream.of(name.split("/", -1))
                            .map(MappingGuess::plain)
                            .toList())
                    .filter(needed ->
                            field.isOf(layer.shape()) && given.keySet().containsAll(needed))
                    .map(needed -> requireNonNull(given.get(needed.get(needed.size() - 1))))
                    .distinct()
                    .limit(field.takesSeveral() ? Long.MAX_VALUE : 1)
                    .toList();
            if (!found.isEmpty()) {
                fields.put(field, found);
            }
        }
        if (layer.shape() == GisLayer.Shape.LINES
                && !fields.containsKey(MapField.STREET)
                && given.containsKey("NAME")) {
            fields.putIfAbsent(MapField.WHOLE_STREET, List.of(given.get("NAME")));
        }
        return new LayerMapping(kind(layer, fields.keySet()), null, fields);
    }

    private static LayerMapping.Kind kind(GisLayer layer, Set<MapField> fields) {
        String words = words(layer.name() + " " + layer.title());
        boolean named = fields.contains(MapField.STREET) || fields.contains(MapField.WHOLE_STREET);
        if (layer.shape() == GisLayer.Shape.POINTS) {
            boolean numbered = (named && fields.contains(MapField.NUMBER)) || fields.contains(MapField.WHOLE_ADDRESS);
            return numbered && !words.contains(" CELL ")
                    ? LayerMapping.Kind.ADDRESSES
                    : fields.contains(MapField.MARKER) ? LayerMapping.Kind.MARKERS : LayerMapping.Kind.SKIP;
        }
        if (OTHER.matcher(words).find()) {
            return LayerMapping.Kind.SKIP;
        }
        if (layer.shape() == GisLayer.Shape.LINES) {
            return named ? LayerMapping.Kind.ROADS : LayerMapping.Kind.SKIP;
        }
        List<MapLayer> roles = rolesIn(words);
        boolean zones = Stream.of(MapField.PSAP, MapField.POLICE, MapField.FIRE, MapField.EMS)
                .anyMatch(fields::contains);
        if (roles.size() == 1 && fields.contains(MapField.AGENCY)) {
            return LayerMapping.Kind.valueOf(roles.get(0).name());
        }
        return zones || fields.containsAll(Set.of(MapField.SERVICE, MapField.AGENCY))
                ? LayerMapping.Kind.BOUNDARIES
                : LayerMapping.Kind.SKIP;
    }

    /** Whose boundary a service's URN says it is. The standard gives the centre's in two ways. */
    static Optional<MapLayer> roleOf(String urn) {
        String service = words(urn);
        return rolesIn(service).stream()
                .findFirst()
                .or(() -> Optional.of(MapLayer.PSAP).filter(any -> service.endsWith(" SOS ")));
    }

    private static List<MapLayer> rolesIn(String words) {
        return Map.of(
                        MapLayer.PSAP,
                        "PSAPS?",
                        MapLayer.POLICE,
                        "POLICE|LAW|SHERIFF",
                        MapLayer.FIRE,
                        "FIRE",
                        MapLayer.EMS,
                        "EMS|AMBULANCE|MEDICAL")
                .entrySet()
                .stream()
                .filter(role -> words.matches(".* (" + role.getValue() + ") .*"))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** PsapPolygon and psap_polygon are the same two words, with a space on each side. */
    private static String words(String name) {
        return (" " + name.replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ") + " ")
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z]+", " ");
    }

    private static String plain(String field) {
        return field.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    }
}

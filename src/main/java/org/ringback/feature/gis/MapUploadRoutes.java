package org.ringback.feature.gis;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.ringback.http.access.Permission.ADMINISTER;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.gis.imports.LayerMapping;
import org.ringback.feature.gis.imports.MapField;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.http.Body;
import org.ringback.http.Json;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.storage.sql.SqlArchive;

/** Importing map data into a running server: send the files in parts, check them, correct the mapping, import. */
final class MapUploadRoutes {
    private static final int LARGEST_PART = 4 << 20;
    private static final String UPLOAD = "/map/uploads/:id";

    private MapUploadRoutes() {}

    /** @param upload the latest, finished or not */
    record CountyMapView(@Nullable MapVersion inForce, MapUploads.@Nullable MapUpload upload, List<MapField> fields) {}

    static void mount(Routes routes, SqlArchive archive, MapUploads uploads) {
        routes.get("/map/county", ADMINISTER, "The county's map that is in force, and the latest upload.")
                .unlogged()
                .gives(CountyMapView.class, request -> {
                    // First, so that an upload that is done is never shown beside the map before it.
                    MapUploads.MapUpload upload = uploads.latest().orElse(null);
                    return archive.read(handle -> new CountyMapView(
                            MapTables.version(handle, MapTables.inForce(handle)).orElse(null),
                            upload,
                            List.of(MapField.values())));
                });
        routes.post("/map/uploads", ADMINISTER, "Starts an upload of map data.")
                .creating()
                .gives(MapUploads.MapUpload.class, request -> completedFuture(uploads.open(request.by())));
        routes.post(UPLOAD + "/parts", ADMINISTER, "Adds the next part of one of its files.")
                .query("file", "offset")
                .file(LARGEST_PART)
                .unlogged()
                .gives(
                        MapUploads.MapUpload.class,
                        request -> uploads.append(
                                request.id(),
                                request.parameter("file").orElse(""),
                                request.parameter("offset")
                                        .filter(text -> text.matches("\\d{1,15}"))
                                        .map(Long::valueOf)
                                        .orElseThrow(() -> Problem.inParameter(
                                                "offset", "must say how many bytes of the file come before this part")),
                                request.context().body().isEmpty()
                                        ? new byte[0]
                                        : request.context().body().buffer().getBytes()));
        routes.post(UPLOAD + "/check", ADMINISTER, "Starts a dry run, with a corrected mapping or without.")
                .body("mapping", "centre", "withinKm", "skipBad", "alone")
                .upTo(LARGEST_PART)
                .gives(
                        MapUploads.MapUpload.class,
                        request -> named(request, uploads.check(request.id(), options(request.body()))));
        routes.post(UPLOAD + "/import", ADMINISTER, "Starts the import that the dry run described.")
                .gives(
                        MapUploads.MapUpload.class,
                        request -> named(request, uploads.start(request.id(), request.by())));
        routes.post(UPLOAD + "/cancel", ADMINISTER, "Stops an upload or its dry run, and deletes its files.")
                .gives(MapUploads.MapUpload.class, request -> named(request, uploads.cancel(request.id())));
    }

    private static CompletableFuture<MapUploads.MapUpload> named(Request request, MapUploads.MapUpload upload) {
        return request.loggedAbout(it -> it.id() + ": " + String.join(", ", it.files()), completedFuture(upload));
    }

    private static MapOptions options(Body body) {
        Map<String, LayerMapping> mapping = new HashMap<>();
        body.optionalObject("mapping")
                .ifPresent(layers -> layers.names()
                        .forEach(name -> layers.optionalObject(name)
                                .ifPresent(layer -> mapping.put(
                                        name,
                                        new LayerMapping(
                                                layer.choice("kind", LayerMapping.Kind.class),
                                                layer.optionalText("projection").orElse(null),
                                                fields(layer))))));
        return new MapOptions(
                mapping,
                body.optional("centre", "a latitude and a longitude, such as 38.92, -104.75", MapOptions::position)
                        .orElse(null),
                body.optionalCount("withinKm").orElse(MapOptions.USUAL_KM),
                body.flag("skipBad"),
                body.flag("alone"));
    }

    private static Map<MapField, List<String>> fields(Body layer) {
        Map<MapField, List<String>> fields = new EnumMap<>(MapField.class);
        layer.jsonByKey("fields").forEach((field, names) -> {
            try {
                JsonNode list = Json.MAPPER.readTree(names);
                fields.put(
                        MapField.valueOf(field),
                        (list.isArray() ? list.valueStream() : Stream.of(list))
                                .map(JsonNode::asText)
                                .toList());
            } catch (JsonProcessingException | IllegalArgumentException unfit) {
                throw Problem.inField("fields", "must be as a check gives it, with a list of names for each");
            }
        });
        return fields;
    }
}

package org.ringback.feature.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.http.Json;
import org.ringback.http.Routes;
import org.ringback.http.WebSettings;
import org.ringback.http.access.Permission;

/** What the console's map is drawn on. */
public final class MapRoutes {
    private static final Set<String> LONGITUDE_AND_LATITUDE =
            Set.of("", "urn:ogc:def:crs:OGC:1.3:CRS84", "urn:ogc:def:crs:EPSG::4326", "EPSG:4326");

    record MapView(@Nullable String tiles, @Nullable String credit, boolean hasFeatures) {}

    private MapRoutes() {}

    /** @throws Failure if the centre's GeoJSON cannot be used */
    public static void mount(Routes routes, WebSettings.MapSource source) {
        Path file = source.geoJson();
        byte[] features = Json.write(
                        file == null ? Map.of("type", "FeatureCollection", "features", List.of()) : read(file))
                .getBytes(UTF_8);
        MapView view = new MapView(source.tiles(), source.credit(), file != null);
        routes.get("/map", Permission.WATCH, "The centre's tile server, if it has one.")
                .gives(MapView.class, request -> CompletableFuture.completedFuture(view));
        routes.get("/map/features", Permission.WATCH, "The centre's own GeoJSON.")
                .handles(
                        "application/geo+json",
                        request -> request.context()
                                .response()
                                .putHeader("Content-Type", "application/geo+json")
                                .end(Buffer.buffer(features)));
    }

    private static JsonNode read(Path file) {
        JsonNode document;
        try {
            document = Json.MAPPER.readTree(Files.readAllBytes(file));
        } catch (JsonProcessingException malformed) {
            throw new Failure(file + " (api.map.geoJson) is not JSON in UTF-8: "
                    + malformed.getOriginalMessage().lines().findFirst().orElse(""));
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file + " (api.map.geoJson)", fault);
        }
        if (!document.path("features").isArray()) {
            throw new Failure(file + " (api.map.geoJson) is not a GeoJSON FeatureCollection");
        }
        // A county's GIS often exports in state-plane feet, which would draw nothing near the caller.
        boolean projected = !LONGITUDE_AND_LATITUDE.contains(
                        document.at("/crs/properties/name").asText())
                || document.findValues("coordinates").stream().anyMatch(MapRoutes::isOffTheGlobe);
        if (projected) {
            throw new Failure(
                    file + " (api.map.geoJson) is not in longitude and latitude. Export it in WGS 84 (EPSG:4326).");
        }
        return document;
    }

    private static boolean isOffTheGlobe(JsonNode coordinates) {
        return coordinates.path(0).isNumber()
                ? Math.abs(coordinates.path(0).asDouble()) > 180
                        || Math.abs(coordinates.path(1).asDouble()) > 90
                : coordinates.valueStream().anyMatch(MapRoutes::isOffTheGlobe);
    }
}

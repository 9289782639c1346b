package org.ringback.feature.gis;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.ringback.core.model.history.Point;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.index.PackedLayer;
import org.ringback.feature.gis.index.PackedMap;
import org.ringback.storage.format.Documents;

/** Maps in SQL, where a pair shares them and a backup takes them along. */
final class MapTables {
    private MapTables() {}

    /** A map is WRITING, then STAGED, then LOADING while a server reads it ahead, and then IN_FORCE. */
    enum State {
        WRITING,
        STAGED,
        LOADING,
        IN_FORCE
    }

    /** Some of a map's parts are missing or unreadable. */
    static final class Damaged extends RuntimeException {
        Damaged() {
            super("The county's map in the database is damaged. Import all its layers again.");
        }
    }

    /** 0 if there is none. */
    static int inForce(Handle handle) {
        return latest(handle, List.of(State.IN_FORCE));
    }

    static int latest(Handle handle, List<State> states) {
        return handle.createQuery("SELECT COALESCE(MAX(id), 0) FROM county_maps WHERE state IN (<states>)")
                .bindList("states", states.stream().map(State::name).toList())
                .mapTo(int.class)
                .one();
    }

    static Optional<State> state(Handle handle, int id) {
        return handle.select("SELECT state FROM county_maps WHERE id = ?", id)
                .mapTo(String.class)
                .findOne()
                .map(State::valueOf);
    }

    /** Only forwards. Says whether the map was there to be moved. */
    static boolean advance(Handle handle, int id, State next) {
        return handle.createUpdate("UPDATE county_maps SET state = :next WHERE id = :id AND state IN (<earlier>)")
                        .bind("next", next.name())
                        .bind("id", id)
                        .bindList(
                                "earlier",
                                EnumSet.range(State.WRITING, next).stream()
                                        .map(State::name)
                                        .toList())
                        .execute()
                > 0;
    }

    static Optional<MapVersion> version(Handle handle, int id) {
        return handle.select("SELECT document FROM county_maps WHERE id = ?", id)
                .mapTo(String.class)
                .findOne()
                .map(document -> Documents.read(document, MapVersion.class));
    }

    /** A part at a time, since MariaDB's driver would hold a whole answer twice over. */
    static PackedMap read(Handle handle, int id) {
        MapVersion version = version(handle, id).orElseThrow(Damaged::new);
        Map<MapLayer, PackedLayer> layers = new EnumMap<>(MapLayer.class);
        version.layers()
                .forEach((layer, size) -> layers.put(
                        layer,
                        new PackedLayer(
                                size.features(),
                                IntStream.range(0, size.parts())
                                        .mapToObj(ordinal -> handle.select(
                                                        "SELECT content FROM county_map_parts WHERE map_id = ? AND layer = ? AND ordinal = ?",
                                                        id,
                                                        layer.name(),
                                                        ordinal)
                                                .mapTo(String.class)
                                                .findOne()
                                                .orElseThrow(Damaged::new))
                                        .toList())));
        return new PackedMap(id, new Point(version.latitude(), version.longitude()), layers);
    }

    static int begin(Handle handle, MapVersion version) {
        int id = latest(handle, List.of(State.values())) + 1;
        handle.execute(
                "INSERT INTO county_maps (id, state, document) VALUES (?, ?, ?)",
                id,
                State.WRITING.name(),
                Documents.write(version));
        return id;
    }

    static int add(Handle handle, int id, MapLayer layer, int ordinal, String content) {
        return handle.execute(
                "INSERT INTO county_map_parts (map_id, layer, ordinal, content) VALUES (?, ?, ?, ?)",
                id,
                layer.name(),
                ordinal,
                content);
    }

    /** A few rows of the maps before this one. Gives how many. */
    static int deleteSomeBefore(Handle handle, int id) {
        return handle.execute("DELETE FROM county_maps WHERE id < ?", id)
                + handle.execute("DELETE FROM county_map_parts WHERE map_id < ? LIMIT 5", id);
    }
}

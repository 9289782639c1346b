package org.ringback.feature.gis;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Point;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.imports.MapSurvey;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.index.PackedMap;
import org.ringback.feature.history.DomesticRecords;
import org.ringback.feature.history.PlacedShare;
import org.ringback.storage.sql.Database;

/**
 * Dry runs and imports of map data, from any process. Every transaction is small, so that no call waits long behind
 * one.
 */
public final class MapStore {
    /** A running server looks for a new map several times within this. */
    private static final Duration NOTICED_WITHIN = Duration.ofSeconds(2);

    private static final Duration LOADED_WITHIN = Duration.ofMinutes(2);
    private static final Duration LOOK_EVERY = Duration.ofMillis(50);

    private final Database database;
    private final Runnable ready;
    private final boolean serverMayRun;

    /** @param ready returns once the schema is in place */
    public MapStore(Database database, Runnable ready, boolean serverMayRun) {
        this.database = database;
        this.ready = ready;
        this.serverMayRun = serverMayRun;
    }

    /** The dry run, with the share of history that the new map places. */
    public MapImport.Draft check(
            List<Path> files, MapOptions options, Policy policy, Consumer<Supplier<String>> progress) {
        MapImport.Draft draft = MapImport.read(files, options, inForce(), policy, progress);
        if (draft.survey().refusal() != null) {
            return draft;
        }
        progress.accept(() -> "read all the files, and is indexing the map");
        PlacedShare share = new PlacedShare(draft.map().unpack());
        run(handle -> DomesticRecords.each(handle, HistoryScope.of(policy, Instant.now()), record -> {
            share.add(record);
            progress.accept(() -> "placed " + Words.count(share.seen(), "record") + " of history");
        }));
        return new MapImport.Draft(
                draft.survey().noting(share.describe().stream().toList()), draft.map());
    }

    /** A damaged map has no layers to keep. */
    private Optional<PackedMap> inForce() {
        return run(handle -> {
            int id = MapTables.inForce(handle);
            try {
                return id == 0 ? Optional.empty() : Optional.of(MapTables.read(handle, id));
            } catch (MapTables.Damaged damaged) {
                return MapTables.version(handle, id)
                        .map(it -> new PackedMap(id, new Point(it.latitude(), it.longitude()), Map.of()));
            }
        });
    }

    /** Returns once it is in force, so that every later history check goes by it. */
    public void swapIn(MapImport.Draft draft, String by, Consumer<Supplier<String>> progress) {
        draft.survey().requireFit();
        PackedMap map = draft.map();
        Map<MapLayer, MapVersion.Size> sizes = new EnumMap<>(MapLayer.class);
        map.layers()
                .forEach((layer, packed) -> sizes.put(
                        layer,
                        new MapVersion.Size(packed.features(), packed.parts().size())));
        MapVersion version = new MapVersion(
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                by,
                draft.survey().layers().stream()
                        .map(MapSurvey.Layer::file)
                        .distinct()
                        .toList(),
                map.middle().latitude(),
                map.middle().longitude(),
                sizes);
        int id = write(handle -> MapTables.begin(handle, version));
        map.layers()
                .forEach((layer, packed) -> IntStream.range(0, packed.parts().size())
                        .forEach(ordinal -> {
                            progress.accept(() ->
                                    "stored " + 100 * ordinal / packed.parts().size() + "% of the " + layer.words());
                            write(handle -> MapTables.add(
                                    handle, id, layer, ordinal, packed.parts().get(ordinal)));
                        }));
        requireLatest(write(handle ->
                MapTables.inForce(handle) == map.version() && MapTables.advance(handle, id, MapTables.State.STAGED)));
        // A server reads it beside the old one first, so that no history check waits for that.
        await(id, MapTables.State.STAGED, serverMayRun ? NOTICED_WITHIN : Duration.ZERO);
        await(id, MapTables.State.LOADING, LOADED_WITHIN);
        requireLatest(write(
                handle -> MapTables.advance(handle, id, MapTables.State.IN_FORCE) && MapTables.inForce(handle) == id));
        for (int gone = 1; gone > 0; ) {
            gone = write(handle -> MapTables.deleteSomeBefore(handle, id));
        }
    }

    private static void requireLatest(boolean latest) {
        if (!latest) {
            throw new Failure(
                    "Another import of map data finished meanwhile, and its map is in force. Import this one again.");
        }
    }

    private void await(int id, MapTables.State leaving, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (System.nanoTime() - deadline < 0
                && run(handle -> MapTables.state(handle, id)).equals(Optional.of(leaving))) {
            LockSupport.parkNanos(LOOK_EVERY.toNanos());
        }
    }

    private <T> T write(Function<Handle, T> work) {
        return run(handle -> handle.inTransaction(work::apply));
    }

    private <T> T run(Function<Handle, T> work) {
        try {
            ready.run();
            return database.jdbi().withHandle(work::apply);
        } catch (JdbiException | FlywayException | CompletionException fault) {
            throw new Failure("Cannot use " + database.name() + ": " + Database.reason(fault)
                    + ". Run this again when it is back.");
        }
    }
}

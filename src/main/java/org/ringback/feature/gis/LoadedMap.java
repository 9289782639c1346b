package org.ringback.feature.gis;

import static java.util.Objects.requireNonNullElse;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.map.CountyMap;
import org.ringback.feature.gis.index.County;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's copy of the map in force. */
public final class LoadedMap {
    private static final Logger LOG = LoggerFactory.getLogger(LoadedMap.class);

    private volatile Copy copy = new Copy(0, null);
    private volatile Consumer<CountyMap> listener = any -> {};

    /** @param county null for version 0, which is no map, and for a damaged one */
    private record Copy(int version, @Nullable County county) {}

    void onChange(Consumer<CountyMap> next) {
        listener = next;
    }

    /** It may be a moment behind the database. */
    public Optional<County> county() {
        return Optional.ofNullable(copy.county);
    }

    boolean isDamaged() {
        Copy now = copy;
        return now.version != 0 && now.county == null;
    }

    /**
     * R3: the map that the database has in force at this moment, whichever process put it there. It waits until that is
     * in memory. Empty if it is damaged.
     */
    public Optional<CountyMap> inForce(Handle handle) {
        Copy now = copy;
        if (now.version != MapTables.inForce(handle)) {
            now = catchUp(handle);
        }
        return now.version == 0 ? Optional.of(CountyMap.NONE) : Optional.ofNullable(now.county);
    }

    private synchronized Copy catchUp(Handle handle) {
        for (int version = MapTables.inForce(handle); version != copy.version; version = MapTables.inForce(handle)) {
            adopt(read(handle, version));
        }
        return copy;
    }

    /** Reads a staged map while the old one still answers, and then puts it in force. */
    synchronized void follow(Handle handle) {
        int staged = MapTables.latest(handle, List.of(MapTables.State.STAGED, MapTables.State.LOADING));
        if (staged > catchUp(handle).version) {
            handle.useTransaction(it -> MapTables.advance(it, staged, MapTables.State.LOADING));
            Copy next = read(handle, staged);
            if (handle.inTransaction(it -> MapTables.advance(it, staged, MapTables.State.IN_FORCE))) {
                adopt(next);
            }
        }
    }

    private static Copy read(Handle handle, int version) {
        try {
            return new Copy(
                    version,
                    version == 0 ? null : MapTables.read(handle, version).unpack());
        } catch (MapTables.Damaged | UncheckedIOException | IllegalArgumentException damaged) {
            LOG.debug("Map {} cannot be read", version, damaged);
            return new Copy(version, null);
        }
    }

    private void adopt(Copy next) {
        copy = next;
        listener.accept(requireNonNullElse(next.county, CountyMap.NONE));
    }
}

package org.ringback.feature.gis;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.JdbiException;
import org.ringback.core.history.MapInForce;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.feature.Services;
import org.ringback.feature.history.HistoryPlaces;
import org.ringback.storage.folder.DataFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wires up the county's map: the watch for a new one, its routes, and its uploads. */
public final class GisWiring {
    private static final Logger LOG = LoggerFactory.getLogger(GisWiring.class);
    private static final Duration EVERY = Duration.ofMillis(500);

    private GisWiring() {}

    public static void mount(
            Services services, LoadedMap loaded, HistoryPlaces history, MapStore store, Path dataFolder) {
        loaded.onChange(map -> services.inbox().accept(new MapInForce.Changed(map)));
        services.health()
                .watch(
                        "map",
                        "no fault",
                        () -> Optional.of(
                                        "The county's map in the database is damaged. Callbacks are held until all its layers are imported again.")
                                .filter(any -> loaded.isDamaged()));
        ScheduledExecutorService watch = Threads.scheduler(ThreadName.MAP_WATCH);
        watch.scheduleWithFixedDelay(
                () -> {
                    try {
                        services.store().database().jdbi().useHandle(handle -> {
                            loaded.follow(handle);
                            history.readOn(
                                    handle, HistoryScope.of(services.engine().policy(), Instant.now()), EVERY);
                        });
                    } catch (JdbiException away) {
                        LOG.debug("The map cannot be watched for now", away);
                    }
                },
                0,
                EVERY.toMillis(),
                TimeUnit.MILLISECONDS);
        ExecutorService readers = Threads.pool(ThreadName.MAP_READER, 2);
        services.teardown().add(() -> {
            readers.shutdown();
            Threads.finish(watch);
        });
        CountyRoutes.mount(services.routes(), loaded, readers);
        MapUploadRoutes.mount(
                services.routes(),
                services.store().archive(),
                services.teardown()
                        .add(new MapUploads(
                                dataFolder.resolve(DataFolder.MAP_UPLOADS), store, services.engine()::policy)));
    }
}

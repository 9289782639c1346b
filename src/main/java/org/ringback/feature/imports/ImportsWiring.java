package org.ringback.feature.imports;

import java.nio.file.Path;
import java.time.Clock;
import org.ringback.feature.Services;

/** Wires up uploads, and the watch for imports that another process makes. */
public final class ImportsWiring {
    private ImportsWiring() {}

    public static void mount(Services services, Batches batches, Path dataFolder) {
        BatchWatch watch = services.teardown().add(new BatchWatch(batches::progress, services::historyChanged).start());
        UploadQueue uploads = new UploadQueue(
                dataFolder.resolve("uploads"), batches, services.engine()::policy, Clock.systemUTC(), watch::poll);
        ImportRoutes.mount(services.routes(), services.teardown().add(uploads));
    }
}

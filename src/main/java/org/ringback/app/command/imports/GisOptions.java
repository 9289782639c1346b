package org.ringback.app.command.imports;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.Point;
import org.ringback.engine.Failure;
import org.ringback.feature.gis.imports.MapOptions;
import picocli.CommandLine;

/** The options that say how map data is read. */
public final class GisOptions {
    private static final Duration PROGRESS_EVERY = Duration.ofSeconds(2);

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "A saved mapping, in place of Ringback's suggestion.")
    @Nullable
    Path mappingFile;

    @CommandLine.Option(
            names = "--skip-bad",
            description = "Leaves out features that are broken or far away, and takes the rest.")
    private boolean skipBad;

    @CommandLine.Option(
            names = "--centre",
            paramLabel = "LAT,LON",
            description = "Where the centre is. The default is the middle of the map in force, or else of the files.")
    private @Nullable String centre;

    @CommandLine.Option(
            names = "--within",
            paramLabel = "KM",
            description = "How far from there data may lie. The default is ${DEFAULT-VALUE}.")
    private int withinKm = MapOptions.USUAL_KM;

    public MapOptions read(boolean alone) {
        Point at = centre == null
                ? null
                : MapOptions.position(centre)
                        .orElseThrow(() ->
                                new Failure("--centre must be a latitude and a longitude, such as 38.92,-104.75"));
        return new MapOptions(
                mappingFile == null ? Map.of() : GisMappingFile.read(mappingFile), at, withinKm, skipBad, alone);
    }

    /** Says on standard error, now and then, what is going on. */
    public Consumer<Supplier<String>> progress() {
        AtomicLong due = new AtomicLong(System.nanoTime() + PROGRESS_EVERY.toNanos());
        return words -> {
            if (System.nanoTime() - due.get() > 0) {
                due.set(System.nanoTime() + PROGRESS_EVERY.toNanos());
                spec.commandLine().getErr().println("ringback: " + words.get());
            }
        };
    }
}

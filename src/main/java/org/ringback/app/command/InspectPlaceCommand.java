package org.ringback.app.command;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ringback.app.Settings;
import org.ringback.app.command.imports.GisOptions;
import org.ringback.config.TextFile;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.map.Surroundings;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.incidents.SurroundingsView;
import org.ringback.http.Json;
import picocli.CommandLine;

@CommandLine.Command(
        name = "place",
        description =
                "Puts each line of a file on a county's map: an address, or a latitude and a longitude with a tab between.")
final class InspectPlaceCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--gis",
            required = true,
            paramLabel = "FILE",
            description = "GeoJSON, a GeoPackage or a zipped shapefile.")
    private List<Path> data = List.of();

    @CommandLine.Mixin
    private GisOptions reading = new GisOptions();

    @CommandLine.Parameters(paramLabel = "FILE", description = "A third column may give a fix's radius in metres.")
    private Path file;

    @Override
    public Integer call() {
        List<String> lines =
                TextFile.read(file, Charset.forName("windows-1252")).lines().toList();
        MapImport.Draft draft =
                MapImport.read(data, reading.read(true), Optional.empty(), Settings.policy(null), reading.progress());
        draft.survey().requireFit();
        County county = draft.map().unpack();
        int status = 0;
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            if (line.isBlank()) {
                continue;
            }
            List<Double> numbers = line.matches("[-+\\d. ]+(\t[-+\\d. ]+){1,2}\\s*") ? numbers(line) : List.of();
            Fix fix = numbers.size() < 2
                    ? null
                    : Fix.of(numbers.get(0), numbers.get(1), numbers.size() > 2 ? numbers.get(2) : null, null)
                            .orElse(null);
            if (fix == null && !numbers.isEmpty()) {
                spec.commandLine()
                        .getErr()
                        .println("ringback: " + file + ": line " + (at + 1)
                                + " is no latitude and longitude, in that order");
                status = 1;
            }
            SurroundingsView place = SurroundingsView.of(Surroundings.of(
                            new Surroundings.Query(numbers.isEmpty() ? line : null, fix, null, Agencies.NONE), county)
                    .orElse(null));
            spec.commandLine().getOut().println(place == null ? "{}" : Json.write(place));
        }
        return status;
    }

    private static List<Double> numbers(String line) {
        return Stream.of(line.strip().split("\t", -1))
                .map(text ->
                        text.strip().matches("[-+]?\\d+(\\.\\d*)?") ? Double.valueOf(text) : Double.valueOf(Double.NaN))
                .toList();
    }
}

package org.ringback.feature.gis;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Placement;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.gis.index.Suggester;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** What the console asks of the county's map. None of it needs the database. */
final class CountyRoutes {
    private static final int LONGEST_TEXT = 200;

    private CountyRoutes() {}

    /** @param fit how well the map knows the text as it stands. Left out with no map, or one that has no addresses. */
    record PlaceSuggestionsView(List<PlaceSuggestionView> items, Placement.@Nullable Fit fit) {}

    record PlaceSuggestionView(
            Suggester.Kind kind,
            String text,
            @Nullable Double latitude,
            @Nullable Double longitude) {}

    record CountyDrawingView(List<CountyRoadView> roads, List<CountyNumberView> numbers) {}

    /** @param line longitudes and latitudes, as GeoJSON has them */
    record CountyRoadView(String name, boolean major, List<List<Double>> line) {}

    record CountyNumberView(String text, double latitude, double longitude) {}

    static void mount(Routes routes, LoadedMap loaded, Executor readers) {
        routes.get("/map/suggestions", Permission.WATCH, "The county's places that begin as the text does.")
                .query("text")
                .unlogged()
                .gives(PlaceSuggestionsView.class, request -> {
                    // A space at the end says that the last word is whole.
                    String text = request.context().queryParam("text").stream()
                            .findFirst()
                            .orElse("");
                    return CompletableFuture.supplyAsync(
                            () -> loaded.county()
                                    .filter(County::hasAddresses)
                                    .map(county -> suggestions(county, text))
                                    .orElse(new PlaceSuggestionsView(List.of(), null)),
                            readers);
                });
        routes.get("/map/drawing", Permission.WATCH, "The county's roads and house numbers in a box.")
                .query("south", "west", "north", "east")
                .unlogged()
                .gives(CountyDrawingView.class, request -> {
                    Point southWest = new Point(degrees(request, "south"), degrees(request, "west"));
                    Point northEast = new Point(degrees(request, "north"), degrees(request, "east"));
                    return CompletableFuture.supplyAsync(
                            () -> loaded.county()
                                    .map(county -> drawing(county.draw(southWest, northEast)))
                                    .orElse(new CountyDrawingView(List.of(), List.of())),
                            readers);
                });
    }

    private static PlaceSuggestionsView suggestions(County county, String text) {
        return new PlaceSuggestionsView(
                (text.length() > LONGEST_TEXT ? List.<Suggester.Suggested>of() : county.suggest(text))
                        .stream()
                                .map(it -> new PlaceSuggestionView(
                                        it.kind(),
                                        it.text(),
                                        it.at() == null ? null : it.at().latitude(),
                                        it.at() == null ? null : it.at().longitude()))
                                .toList(),
                county.place(text).fit());
    }

    private static CountyDrawingView drawing(County.Drawing drawing) {
        return new CountyDrawingView(
                drawing.roads().stream()
                        .map(road -> new CountyRoadView(
                                road.name(),
                                road.major(),
                                road.line().stream()
                                        .map(at -> List.of(at.longitude(), at.latitude()))
                                        .toList()))
                        .toList(),
                drawing.numbers().stream()
                        .map(it -> new CountyNumberView(
                                it.text(), it.at().latitude(), it.at().longitude()))
                        .toList());
    }

    private static double degrees(Request request, String name) {
        return request.parameter(name)
                .filter(text -> text.matches("-?\\d{1,3}(\\.\\d+)?"))
                .map(Double::valueOf)
                .orElseThrow(() -> Problem.inParameter(name, "must be a number of degrees"));
    }
}

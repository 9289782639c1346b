package org.ringback.feature.imports;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.imports.reader.Mapping;

/**
 * What an import would do, or did. Times are the centre's local time.
 *
 * @param rows all rows below the headings that are not empty
 * @param incidents distinct incidents, or orders
 * @param domestic incidents that the mapping makes DOM or VOP, or orders in force
 * @param notes what the centre should know before it relies on the import
 * @param types the most frequent first
 * @param examples the first few domestic rows, as they were understood
 * @param firstRejects the first few of the rejected rows
 * @param overlap null until the file has been compared with the history that is there
 */
@RecordBuilder
public record Survey(
        int rows,
        int incidents,
        int domestic,
        int rejected,
        @Nullable String earliest,
        @Nullable String latest,
        List<String> notes,
        List<String> headings,
        Mapping mapping,
        List<Type> types,
        List<Example> examples,
        List<Reject> firstRejects,
        @Nullable Overlap overlap)
        implements SurveyBuilder.With {
    /** With these before its other notes. */
    public Survey noting(List<String> first) {
        return withNotes(Stream.concat(first.stream(), notes.stream()).toList());
    }

    public record Type(String type, Mapping.Code code, int rows) {}

    public record Example(String line, String id, String at, String typeCode, List<String> addresses) {}

    /** @param line its line in the file, with the sheet's name where there are several */
    public record Reject(String line, String reason, List<String> cells) {
        /** The first row of a list of rejects. */
        public static List<String> headings(List<String> ofTheFile) {
            return Stream.concat(Stream.of("Line", "Why it was rejected"), ofTheFile.stream())
                    .toList();
        }

        /** With only so many characters of its cells. */
        Reject cutTo(int longest) {
            List<String> kept = new ArrayList<>();
            for (int room = longest; room > 0 && kept.size() < cells.size(); ) {
                String cell = cells.get(kept.size());
                kept.add(cell.substring(0, Math.min(cell.length(), room)));
                room -= cell.length() + 1;
            }
            return new Reject(line, reason, kept);
        }

        /** Its row in that list. */
        public List<String> listed() {
            return Stream.concat(Stream.of(line, reason), cells.stream()).toList();
        }
    }
}

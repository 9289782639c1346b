package org.ringback.feature.imports.reader;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.reader.Mapping.Field;

/** A mapping, laid over one file's columns. */
public final class Layout {
    /** Several first names may share one column of last names. */
    private static final int MOST_REPEATS = 10;

    private final Map<Field, List<Integer>> columns = new EnumMap<>(Field.class);
    private final List<String> headings;

    /** @throws Failure if the mapping does not fit the file */
    public Layout(Mapping mapping, List<String> headings) {
        this.headings = headings;
        List<String> names = headings.stream().map(Column::squashed).toList();
        mapping.columns()
                .forEach((field, wanted) -> columns.put(
                        field,
                        wanted.stream()
                                .map(heading -> {
                                    int at = headings.contains(heading)
                                            ? headings.indexOf(heading)
                                            : names.indexOf(Column.squashed(heading));
                                    require(
                                            at >= 0,
                                            "The mapping names the column \"" + heading + "\", which this file lacks.");
                                    return at;
                                })
                                .toList()));
        require(
                columns.values().stream()
                        .allMatch(named -> named.size() - Set.copyOf(named).size() <= MOST_REPEATS),
                "The mapping names the same columns over and over in one field.");
        require(!of(Field.DATE).isEmpty(), "No column of dates was found. Name it under columns.date in a mapping.");
        require(
                mapping.kind() == Mapping.Kind.ORDERS
                        || !of(Field.TYPE).isEmpty()
                        || !of(Field.DOMESTIC).isEmpty(),
                "No column of call types was found. Name it under columns.type in a mapping.");
    }

    public List<Integer> of(Field field) {
        return columns.getOrDefault(field, List.of());
    }

    /** One for each of the field's columns, empty ones too. */
    List<String> cells(FileRow row, Field field) {
        return of(field).stream().map(row::cell).toList();
    }

    String joined(FileRow row, Field field, String between) {
        StringJoiner joined = new StringJoiner(between);
        for (int column : of(field)) {
            String cell = row.cell(column);
            if (!cell.isEmpty()) {
                joined.add(cell);
            }
        }
        return joined.toString();
    }

    /** The cell in the field's nth column, or nothing if it has fewer. */
    String nth(FileRow row, Field field, int nth) {
        return nth < of(field).size() ? row.cell(of(field).get(nth)) : "";
    }

    String heading(Field field, int nth) {
        return headings.get(of(field).get(nth));
    }

    int width() {
        return headings.size();
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Failure(otherwise + " The columns are: "
                    + String.join(", ", headings.subList(0, Math.min(60, headings.size()))) + ".");
        }
    }
}

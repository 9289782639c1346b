package org.ringback.feature.imports.reader;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.feature.imports.reader.Mapping.Field;

/** The columns of an export, as they are given out to fields. */
final class Picks {
    private final List<Column> columns;
    private final Map<Field, List<Column>> picked = new EnumMap<>(Field.class);
    private final Set<Integer> taken = new HashSet<>();

    Picks(List<Column> columns) {
        this.columns = columns;
    }

    /** Those that are not given out yet. */
    Stream<Column> free() {
        return columns.stream().filter(column -> !taken.contains(column.index())).toList().stream();
    }

    Stream<Column> named(String wanted, String unwanted) {
        return free().filter(column -> column.is(wanted) && !column.is(unwanted));
    }

    void give(Field field, Stream<Column> chosen) {
        for (Column column : chosen.toList()) {
            if (taken.add(column.index())) {
                picked.computeIfAbsent(field, any -> new ArrayList<>()).add(column);
            }
        }
    }

    void give(Field field, Optional<Column> chosen) {
        give(field, chosen.stream());
    }

    Stream<Column> of(Field... fields) {
        return Stream.of(fields).flatMap(field -> picked.getOrDefault(field, List.of()).stream());
    }

    boolean has(Field field) {
        return picked.containsKey(field);
    }

    Map<Field, List<String>> headings() {
        return picked.keySet().stream()
                .collect(Collectors.toMap(
                        field -> field, field -> of(field).map(Column::heading).toList()));
    }
}

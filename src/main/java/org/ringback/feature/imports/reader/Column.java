package org.ringback.feature.imports.reader;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column as its heading and its first values show it.
 *
 * @param name the heading in capitals, without spaces or punctuation
 * @param values those that are not empty
 * @param fill the share of rows that have a value
 */
public record Column(int index, String heading, String name, List<String> values, double fill) {
    private static final int TRIED = 300;
    private static final Pattern HEADING_WORD = Pattern.compile(
            "DATE|TIME|TYPE|ADDR|LOCATION|STREET|NUM|CODE|DESC|NAME|PHONE|CITY|INCIDENT|EVENT|CALL|CASE|OFFENSE|NATURE|ISSUED|EXPIR|ID$|NO$");

    public static List<Column> of(Table table) {
        List<FileRow> rows = table.sample();
        return IntStream.range(0, table.headings.size())
                .mapToObj(index -> {
                    List<String> values = rows.stream()
                            .map(row -> row.cell(index))
                            .filter(cell -> !cell.isEmpty())
                            .toList();
                    String heading = table.headings.get(index);
                    return new Column(
                            index, heading, squashed(heading), values, values.size() / Math.max(1.0, rows.size()));
                })
                .toList();
    }

    static boolean looksLikeHeading(String cell) {
        return cell.length() < 50 && HEADING_WORD.matcher(squashed(cell)).find();
    }

    static String squashed(String heading) {
        return heading.toUpperCase(Locale.ROOT).replace("#", "NO").replaceAll("[^\\p{L}\\d]", "");
    }

    boolean is(String regex) {
        return Pattern.compile(regex).matcher(name).find();
    }

    /** Points for a heading. */
    int points(String regex, int points) {
        return is(regex) ? points : 0;
    }

    /** The heading without these words, by which OFFENSE_DATE and OFFENSE_TIME are known for a pair. */
    String stem(String regex) {
        return name.replaceAll(regex, "");
    }

    /** Of values spread over the sample. */
    double share(Predicate<String> test) {
        int step = Math.max(1, values.size() / TRIED);
        return IntStream.iterate(0, at -> at < values.size(), at -> at + step)
                .map(at -> test.test(values.get(at)) ? 1 : 0)
                .average()
                .orElse(0);
    }

    double share(String regex) {
        return share(Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asPredicate());
    }

    /** The share of its values that are distinct. */
    double variety() {
        return Set.copyOf(values).size() / Math.max(1.0, values.size());
    }

    /** The highest scorer, and the first among equals. */
    static Optional<Column> best(Stream<Column> columns, ToDoubleFunction<Column> score) {
        return columns.map(column -> Map.entry(column, score.applyAsDouble(column)))
                .reduce((one, other) -> other.getValue() > one.getValue() ? other : one)
                .map(Map.Entry::getKey);
    }
}

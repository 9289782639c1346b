package org.ringback.feature.imports.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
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
 * @param checkpoint the table's, since judging a thousand columns takes a while
 */
public record Column(int index, String heading, String name, List<String> values, double fill, Runnable checkpoint) {
    private static final int SAMPLE = 5000;

    /** In bytes of memory. A wide file gets fewer rows. */
    private static final int LARGEST_SAMPLE = 48 << 20;

    /** Enough of a value to show what its column holds. */
    private static final int LONGEST_VALUE = 200;

    private static final int TRIED = 300;
    private static final Pattern HEADING_WORD = Pattern.compile(
            "DATE|TIME|TYPE|ADDR|LOCATION|STREET|NUM|CODE|DESC|NAME|PHONE|CITY|INCIDENT|EVENT|CALL|CASE|OFFENSE|NATURE|ISSUED|EXPIR|ID$|NO$");

    public static List<Column> of(Table table) {
        List<List<String>> values = Stream.<List<String>>generate(ArrayList::new)
                .limit(table.headings.size())
                .toList();
        AtomicInteger rows = new AtomicInteger();
        AtomicLong weight = new AtomicLong();
        table.until(row -> {
            if (row.fault() == null) {
                rows.incrementAndGet();
                weight.addAndGet(sample(row, values));
            }
            return rows.get() < SAMPLE && weight.get() < LARGEST_SAMPLE;
        });
        return IntStream.range(0, values.size())
                .mapToObj(index -> new Column(
                        index,
                        table.headings.get(index),
                        squashed(table.headings.get(index)),
                        values.get(index),
                        values.get(index).size() / Math.max(1.0, rows.get()),
                        table.checkpoint))
                .toList();
    }

    /** Gives the weight of what it added. */
    private static long sample(FileRow row, List<List<String>> values) {
        long weight = 0;
        for (int index = 0; index < values.size(); index++) {
            String cell = row.cell(index);
            if (!cell.isEmpty()) {
                String value = cell.substring(0, Math.min(cell.length(), LONGEST_VALUE));
                values.get(index).add(value);
                weight += FileRow.weight(value);
            }
        }
        return weight;
    }

    static boolean looksLikeHeading(String cell) {
        return cell.length() < 50 && HEADING_WORD.matcher(squashed(cell)).find();
    }

    public static String squashed(String heading) {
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
        checkpoint.run();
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

package org.ringback.feature.imports.reader;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.reader.Mapping.DateOrder;

/** Works out from a file's dates whether the day or the month comes first. It never guesses. */
public final class DateOrders {
    private static final Pattern NUMERIC =
            Pattern.compile("(?<![\\d:])(\\d{1,2})([-/. ])(\\d{1,2})\\2(\\d{4}|\\d\\d)(?![\\d:])");
    /** A few dates that can only be read another way are slips. More mean a mixed file. */
    private static final int SLIPS_ONE_IN = 5;

    private final Map<DateOrder, Integer> misfits = new EnumMap<>(DateOrder.class);
    private final List<Integer> used;
    private final List<Integer> others;
    private @Nullable String doubtful;

    private DateOrders(List<Integer> used, List<Integer> others) {
        this.used = used;
        this.others = others;
    }

    /**
     * @param used the columns whose dates are imported
     * @param others further columns of dates, which are evidence too
     * @throws Failure if the file cannot settle it
     */
    public static DateOrder of(Table table, List<Integer> used, List<Integer> others) {
        DateOrders evidence = new DateOrders(used, others);
        table.each(evidence::weigh);
        return evidence.verdict();
    }

    private void weigh(FileRow row) {
        for (int column : used) {
            if (weigh(row.cell(column)) && doubtful == null) {
                doubtful = "\"" + row.cell(column) + "\" on line " + row.place();
            }
        }
        others.forEach(column -> weigh(row.cell(column)));
    }

    /** Says whether it can be read as two different dates. */
    private boolean weigh(String cell) {
        Matcher date = NUMERIC.matcher(Dates.separated(cell));
        if (!date.find()) {
            return false;
        }
        int first = Integer.parseInt(date.group(1));
        int second = Integer.parseInt(date.group(3));
        // Only 24-03-01 is ever written with a short year in front.
        boolean yearFirst = date.group().length() == 8
                && date.group(2).equals("-")
                && date.group(4).length() == 2
                && second <= 12
                && Integer.parseInt(date.group(4)) <= 31;
        Map<DateOrder, Boolean> fits = Map.of(
                DateOrder.MONTH_FIRST, first <= 12 && second <= 31,
                DateOrder.DAY_FIRST, second <= 12 && first <= 31,
                DateOrder.YEAR_FIRST, yearFirst);
        long ways = fits.values().stream().filter(fit -> fit).count();
        fits.forEach((order, fit) -> misfits.merge(order, fit || ways == 0 ? 0 : 1, Integer::sum));
        return ways > 1 && (first != second || yearFirst);
    }

    private DateOrder verdict() {
        List<DateOrder> ranked = Stream.of(DateOrder.values())
                .sorted(Comparator.comparing(this::misfits))
                .toList();
        int fewest = misfits(ranked.get(0));
        if (doubtful == null || fewest * SLIPS_ONE_IN < misfits(ranked.get(1))) {
            return ranked.get(0);
        }
        throw new Failure("Day and month cannot be told apart in " + doubtful
                + (fewest == 0 ? ", and no other date settles it" : ", since the file has dates both ways round")
                + ". Which comes first? Give --dates month-first or --dates day-first, or set dates in the mapping.");
    }

    private int misfits(DateOrder order) {
        return misfits.getOrDefault(order, 0);
    }
}

package org.ringback.feature.imports.reader;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.imports.reader.Mapping.DateOrder;

/** Dates and times in their usual spellings. */
final class Dates {
    private static final Pattern CLOCK = Pattern.compile(
            "(?<![\\d.])(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d)(?:[.,:]\\d+)?)?|(?= ?[AP]\\.?M))(?: ?([AP])\\.?(?:M\\.?)?(?![A-Z]))?"
                    + "(?: ?(Z|(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d)?|UTC|GMT|[ECMP][SD]T)(?![\\w-]))?");
    private static final Pattern TOKEN = Pattern.compile("\\d+|[A-Z]+");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,17}([.,]\\d+)?");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[T _]?(\\d\\d)(\\d\\d)(\\d\\d)?(Z)?)?");
    /** 03142026, with or without its time. No month is 19 or 20, so it cannot be a date with its year in front. */
    private static final Pattern YEAR_LAST = Pattern.compile(
            "(\\d\\d|\\d(?=\\d{6}(?!\\d)))(\\d\\d)((?:19|20)\\d\\d)(?:[T _]?(\\d{4}|\\d{6})|([ T].+))?");
    /** 031426. Five digits are a spreadsheet's count of days. */
    private static final Pattern SHORT_YEAR = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)( .+)?");

    private static final Pattern MILITARY = Pattern.compile("(\\d{1,6})(?: ?H(?:RS|OURS)?)?");
    private static final Pattern FILLER =
            Pattern.compile("T|AT|OF|ST|ND|RD|TH|HRS|(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);
    private static final int DAYS_TO_1904 = 1462;
    private static final int SECONDS_A_DAY = 86_400;
    private static final int EARLIEST_YEAR = 1950;
    private static final int LONGEST = 60;

    private final DateOrder order;
    private final boolean from1904;

    Dates(DateOrder order, boolean from1904) {
        this.order = order;
        this.from1904 = from1904;
    }

    /** @param seconds since midnight, or null if no time was given */
    record Moment(
            LocalDate date,
            @Nullable Integer seconds,
            @Nullable ZoneOffset offset) {
        Instant in(ZoneId zone) {
            return date.atStartOfDay()
                    .plusSeconds(requireNonNullElse(seconds, 0))
                    .atZone(offset == null ? zone : offset)
                    .toInstant();
        }

        boolean hasTimeOfDay() {
            return seconds != null && seconds != 0;
        }
    }

    /** In whichever order it can be read. */
    static Optional<Moment> anyWay(String text) {
        return Stream.of(DateOrder.values())
                .flatMap(order -> new Dates(order, false).read(text).stream())
                .findFirst();
    }

    /** A date, and no bare number that might be one. */
    static boolean isWrittenOut(String text) {
        return !NUMBER.matcher(text).matches() && anyWay(text).isPresent();
    }

    /** Eight digits that are a date are seldom anything else. */
    static boolean isEightDigits(String text) {
        return text.length() == 8
                && NUMBER.matcher(text).matches()
                && anyWay(text).isPresent();
    }

    /** With separators, if it has none and its year is not in front. */
    static String separated(String text) {
        Matcher form = YEAR_LAST.matcher(text);
        if (form.matches()) {
            return form.replaceFirst("$1-$2-$3 $4$5").strip();
        }
        form = SHORT_YEAR.matcher(text);
        return form.matches() ? form.replaceFirst("$1-$2-$3$4") : text;
    }

    Optional<Moment> read(String given) {
        if (given.isEmpty() || given.length() > LONGEST) {
            return Optional.empty();
        }
        String text = separated(plain(given));
        try {
            return compact(text)
                    .or(() -> NUMBER.matcher(text).matches() ? number(text) : written(text))
                    .filter(moment -> moment.date.getYear() >= EARLIEST_YEAR);
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    /** Seconds since midnight: 3:15 PM, 1515, a day's fraction, or the time in a date. */
    static Optional<Integer> timeOfDay(String given) {
        String text = plain(given.substring(0, Math.min(given.length(), LONGEST)));
        Matcher clock = CLOCK.matcher(
                text.matches("[1-9]?\\d[.H]\\d\\d") && !text.startsWith("0.")
                        ? text.replace('.', ':').replace('H', ':')
                        : text);
        Matcher military = MILITARY.matcher(text);
        try {
            if (clock.find()) {
                return Optional.of(seconds(clock));
            }
            if (military.matches()) {
                return Optional.of(military(military.group(1)));
            }
            return NUMBER.matcher(text).matches()
                    ? Optional.of(fraction(Double.parseDouble(text.replace(',', '.'))))
                    : Optional.empty();
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    private static String plain(String text) {
        return SPACES.matcher(text).replaceAll(" ").toUpperCase(Locale.ROOT);
    }

    private static Optional<Moment> compact(String text) {
        Matcher form = COMPACT.matcher(text);
        if (!form.matches()) {
            return Optional.empty();
        }
        return Optional.of(new Moment(
                LocalDate.of(whole(form.group(1)), whole(form.group(2)), whole(form.group(3))),
                form.group(4) == null
                        ? null
                        : seconds(whole(form.group(4)), whole(form.group(5)), whole(form.group(6))),
                form.group(7) == null ? null : ZoneOffset.UTC));
    }

    /** Excel's days, or the seconds or milliseconds since 1970 that map services give. */
    private Optional<Moment> number(String text) {
        double value = Double.parseDouble(text.replace(',', '.'));
        if (value < 100_000) {
            boolean timed = value != Math.floor(value);
            return Optional.of(new Moment(
                    EXCEL_EPOCH.plusDays((long) value + (from1904 ? DAYS_TO_1904 : 0)),
                    timed ? fraction(value) : null,
                    null));
        }
        long seconds = (long) (value > 1e11 ? value / 1000 : value);
        return seconds < 500_000_000 || seconds > 4_000_000_000L
                ? Optional.empty()
                : Optional.of(new Moment(
                        LocalDate.ofEpochDay(seconds / SECONDS_A_DAY),
                        (int) (seconds % SECONDS_A_DAY),
                        ZoneOffset.UTC));
    }

    private Optional<Moment> written(String text) {
        Matcher clock = CLOCK.matcher(text);
        boolean timed = clock.find();
        Matcher tokens =
                TOKEN.matcher(timed ? text.substring(0, clock.start()) + " " + text.substring(clock.end()) : text);
        List<String> numbers = new ArrayList<>();
        int month = 0;
        while (tokens.find()) {
            String token = tokens.group();
            if (Character.isDigit(token.charAt(0)) && token.length() <= 6) {
                numbers.add(token);
            } else if (month == 0 && month(token) > 0) {
                month = month(token);
            } else if (!FILLER.matcher(token).matches()) {
                return Optional.empty();
            }
        }
        int needed = month == 0 ? 3 : 2;
        Integer seconds = timed ? Integer.valueOf(seconds(clock)) : null;
        if (!timed && numbers.size() == needed + 1 && numbers.get(needed).length() >= 4) {
            seconds = military(numbers.remove(needed));
        }
        if (numbers.size() != needed) {
            return Optional.empty();
        }
        return Optional.of(new Moment(date(numbers, month), seconds, timed ? offset(clock.group(5)) : null));
    }

    private LocalDate date(List<String> parts, int namedMonth) {
        boolean yearFirst = parts.get(0).length() == 4;
        if (namedMonth > 0) {
            return LocalDate.of(year(parts.get(yearFirst ? 0 : 1)), namedMonth, whole(parts.get(yearFirst ? 1 : 0)));
        }
        return switch (yearFirst ? DateOrder.YEAR_FIRST : order) {
            case YEAR_FIRST -> LocalDate.of(year(parts.get(0)), whole(parts.get(1)), whole(parts.get(2)));
            case MONTH_FIRST -> LocalDate.of(year(parts.get(2)), whole(parts.get(0)), whole(parts.get(1)));
            case DAY_FIRST -> LocalDate.of(year(parts.get(2)), whole(parts.get(1)), whole(parts.get(0)));
        };
    }

    private static int year(String digits) {
        if (digits.length() != 2 && digits.length() != 4) {
            throw new DateTimeException("No year");
        }
        return whole(digits) + (digits.length() == 4 ? 0 : whole(digits) < 70 ? 2000 : 1900);
    }

    private static int month(String word) {
        return Stream.of(Month.values())
                .filter(month -> word.length() >= 3 && month.name().startsWith(word))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static @Nullable ZoneOffset offset(@Nullable String zone) {
        if (zone == null) {
            return null;
        }
        if (zone.matches("[ECMP][SD]T")) {
            return ZoneOffset.ofHours(-5 - "ECMP".indexOf(zone.charAt(0)) + (zone.charAt(1) == 'D' ? 1 : 0));
        }
        String hours = zone.replace("UTC", "").replace("GMT", "");
        return hours.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(hours);
    }

    private static int seconds(Matcher clock) {
        int hour = whole(clock.group(1));
        boolean halves = clock.group(4) != null && hour <= 12;
        return seconds(
                halves ? hour % 12 + (clock.group(4).equals("P") ? 12 : 0) : hour,
                whole(clock.group(2)),
                whole(clock.group(3)));
    }

    /** A spreadsheet drops the zeros in front, so 45 is 00:45. */
    private static int military(String digits) {
        int value = whole(digits) * (digits.length() <= 4 ? 100 : 1);
        return seconds(value / 10_000, value / 100 % 100, value % 100);
    }

    private static int seconds(int hour, int minute, int second) {
        return hour == 24 && minute + second == 0
                ? SECONDS_A_DAY
                : LocalTime.of(hour, minute, second).toSecondOfDay();
    }

    private static int fraction(double days) {
        return (int) Math.round((days - Math.floor(days)) * SECONDS_A_DAY);
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}

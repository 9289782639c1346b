package org.ringback.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;

/** How one kind of setting is written. */
public record Scalar(String expected, Function<String, Object> parser) {
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,3})?) ?([a-z]+)");

    /** @param folder where relative paths start */
    static Optional<Scalar> of(Class<?> type, Path folder) {
        if (type.isEnum()) {
            return Optional.of(choice(type));
        }
        Scalar truth = new Scalar("true or false", Scalar::truth);
        Scalar whole = new Scalar("a whole number", Integer::valueOf);
        return Optional.ofNullable(Map.<Class<?>, Scalar>ofEntries(
                        Map.entry(String.class, new Scalar("some text", text -> text)),
                        Map.entry(int.class, whole),
                        Map.entry(Integer.class, whole),
                        Map.entry(
                                double.class,
                                new Scalar("a number such as 0.5", text -> new BigDecimal(text).doubleValue())),
                        Map.entry(boolean.class, truth),
                        Map.entry(Boolean.class, truth),
                        Map.entry(
                                Duration.class,
                                new Scalar("a time with its unit, such as 500ms, 8s, 10min or 2h", Scalar::duration)),
                        Map.entry(Period.class, new Scalar("a span such as 5y, 18mo or 90d", Scalar::period)),
                        Map.entry(
                                ZoneId.class,
                                new Scalar(
                                        "a time zone such as America/Denver, or local",
                                        text -> text.equals("local") ? ZoneId.systemDefault() : ZoneId.of(text))),
                        Map.entry(
                                Endpoint.class,
                                new Scalar("a host and a port, such as 127.0.0.1:5038", Endpoint::parse)),
                        Map.entry(Pattern.class, new Scalar("a regular expression", Pattern::compile)),
                        Map.entry(Path.class, new Scalar("a path", folder::resolve)),
                        Map.entry(Secret.class, new Scalar("a secret; Ringback ships none", Scalar::secret)))
                .get(type));
    }

    Optional<Object> read(String text) {
        try {
            return Optional.of(parser.apply(text));
        } catch (IllegalArgumentException | DateTimeException unfit) {
            return Optional.empty();
        }
    }

    /** Files write TOP_NUMBER as topNumber. */
    public static String spelling(Object constant) {
        return Pattern.compile("_(.)")
                .matcher(constant.toString().toLowerCase(Locale.ROOT))
                .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
    }

    private static Scalar choice(Class<?> type) {
        Map<String, Object> choices = new LinkedHashMap<>();
        for (Object constant : type.getEnumConstants()) {
            choices.put(spelling(constant), constant);
        }
        return new Scalar(
                "one of " + String.join(", ", choices.keySet()),
                text -> choices.entrySet().stream()
                        .filter(choice -> choice.getKey().equalsIgnoreCase(text))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElseThrow(IllegalArgumentException::new));
    }

    private static Secret secret(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException();
        }
        return new Secret(text);
    }

    private static Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    private static Duration duration(String text) {
        Matcher amount = amount(text);
        long unitMillis = switch (amount.group(2)) {
            case "ms" -> 1;
            case "s", "sec", "second", "seconds" -> 1_000;
            case "min", "minute", "minutes" -> 60_000;
            case "h", "hour", "hours" -> 3_600_000;
            default -> throw new IllegalArgumentException();
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(amount.group(1)) * unitMillis));
    }

    private static Period period(String text) {
        Matcher amount = amount(text);
        int count = Integer.parseInt(amount.group(1));
        return switch (amount.group(2)) {
            case "y", "year", "years" -> Period.ofYears(count);
            case "mo", "month", "months" -> Period.ofMonths(count);
            case "d", "day", "days" -> Period.ofDays(count);
            default -> throw new IllegalArgumentException();
        };
    }

    private static Matcher amount(String text) {
        Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!amount.matches()) {
            throw new IllegalArgumentException();
        }
        return amount;
    }
}

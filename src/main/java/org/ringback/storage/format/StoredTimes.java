package org.ringback.storage.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * Reads and writes times as {@link Instant} does. The JDK's parser took a third of a restart after a surge, so the one
 * form that nearly every stored time has is read directly.
 */
final class StoredTimes {
    /** A zero stands for any digit. */
    private static final String USUAL = "0000-00-00T00:00:00.000Z";

    private static final long YEAR_10000 = 253_402_300_800L;

    private StoredTimes() {}

    static Instant parse(String text) {
        if (!isUsual(text)) {
            return Instant.parse(text);
        }
        try {
            return LocalDateTime.of(
                            number(text, 0, 4),
                            number(text, 5, 7),
                            number(text, 8, 10),
                            number(text, 11, 13),
                            number(text, 14, 16),
                            number(text, 17, 19),
                            number(text, 20, 23) * 1_000_000)
                    .toInstant(ZoneOffset.UTC);
        } catch (DateTimeException leapSecondOrNoTime) {
            return Instant.parse(text);
        }
    }

    private static boolean isUsual(String text) {
        boolean usual = text.length() == USUAL.length();
        for (int at = 0; usual && at < USUAL.length(); at++) {
            char found = text.charAt(at);
            usual = USUAL.charAt(at) == '0' ? found >= '0' && found <= '9' : found == USUAL.charAt(at);
        }
        return usual;
    }

    private static int number(String text, int from, int to) {
        int number = 0;
        for (int at = from; at < to; at++) {
            number = 10 * number + text.charAt(at) - '0';
        }
        return number;
    }

    /** As {@link Instant#toString} does. */
    static String format(Instant time) {
        long second = time.getEpochSecond();
        int millis = time.getNano() / 1_000_000;
        if (second < 0 || second >= YEAR_10000 || millis == 0 || time.getNano() % 1_000_000 != 0) {
            return time.toString();
        }
        LocalDateTime utc = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
        byte[] text = USUAL.getBytes(US_ASCII);
        put(utc.getYear(), text, 4);
        put(utc.getMonthValue(), text, 7);
        put(utc.getDayOfMonth(), text, 10);
        put(utc.getHour(), text, 13);
        put(utc.getMinute(), text, 16);
        put(utc.getSecond(), text, 19);
        put(millis, text, 23);
        return new String(text, US_ASCII);
    }

    private static void put(int number, byte[] text, int end) {
        int at = end;
        for (int rest = number; rest > 0; rest /= 10) {
            text[--at] = (byte) ('0' + rest % 10);
        }
    }
}

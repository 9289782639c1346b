package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One event as Asterisk wrote it. A field is parsed only when it is asked for, since most never are.
 *
 * @param received stands for the time of an event that has none, as the answers to Status and QueueStatus do
 */
record AmiEvent(List<String> lines, Instant received) {
    private static final Set<String> NO_VALUE = Set.of("<unknown>", "<null>");
    private static final double LATEST_SECOND = 1e11;

    static boolean beginsAt(String line) {
        return isField(line, "Event");
    }

    String name() {
        return requireNonNullElse(text("Event"), "");
    }

    @Nullable
    String text(String field) {
        for (String line : lines) {
            if (isField(line, field)) {
                String value = valueOf(line, field);
                return NO_VALUE.contains(value) ? null : value;
            }
        }
        return null;
    }

    boolean has(String field, String value) {
        return value.equalsIgnoreCase(text(field));
    }

    @Nullable
    Integer number(String field) {
        String value = text(field);
        try {
            return value == null ? null : Integer.valueOf(value);
        } catch (NumberFormatException garbled) {
            return null;
        }
    }

    /** The channel that it is about, if it names one. */
    Optional<Leg> leg() {
        String id = text("Uniqueid");
        String channel = text("Channel");
        return id == null || channel == null ? Optional.empty() : Optional.of(new Leg(id, channel));
    }

    /** Those that a Status action asked for. */
    Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String line : lines) {
            if (isField(line, "Variable") && line.contains("=")) {
                String[] pair = valueOf(line, "Variable").split("=", 2);
                variables.put(pair[0], pair[1]);
            }
        }
        return variables;
    }

    /** By the switch's clock. */
    @Nullable
    Instant timestamp() {
        return timestamp(text("Timestamp"));
    }

    static @Nullable Instant timestamp(@Nullable String value) {
        try {
            double seconds = value == null ? -1 : Double.parseDouble(value);
            return seconds >= 0 && seconds < LATEST_SECOND ? Instant.ofEpochMilli(Math.round(seconds * 1000)) : null;
        } catch (NumberFormatException garbled) {
            return null;
        }
    }

    Instant time() {
        return requireNonNullElse(timestamp(), received);
    }

    private static boolean isField(String line, String field) {
        return line.startsWith(":", field.length()) && line.regionMatches(true, 0, field, 0, field.length());
    }

    private static String valueOf(String line, String field) {
        return line.substring(field.length() + 1).trim();
    }
}

package org.ringback.common;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The API's fields and constants, as the console's forms name them. */
public final class FieldWords {
    /** Those whose own names do not read well. */
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("typeCode", "type"),
            Map.entry("callId", "call"),
            Map.entry("incidentId", "incident"),
            Map.entry("id", "record"),
            Map.entry("at", "time"),
            Map.entry("how", "way that it was done"),
            Map.entry("answeredBy", "person who answered"),
            Map.entry("numberPart", "number"),
            Map.entry("phone", "phone number"),
            Map.entry("since", "start"),
            Map.entry("from", "start"),
            Map.entry("until", "end"),
            Map.entry("to", "end"),
            Map.entry("each", "number for each call taker"),
            Map.entry("extraTakers", "number of extra call takers"),
            Map.entry("fromHour", "first hour"),
            Map.entry("toHour", "last hour"),
            Map.entry("wrapUpSeconds", "wrap-up time"),
            Map.entry("ringSeconds", "ringing time"));

    private static final Pattern CONSTANT = Pattern.compile("\\b[A-Z][A-Z_]+\\b");

    private FieldWords() {}

    /** {@code callbackNumber} becomes "callback number". */
    public static String label(String field) {
        return LABELS.getOrDefault(field, field.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT));
    }

    /** @param fault such as "must be one of HANG_UP, OPEN_LINE" */
    public static String sentence(String field, String fault) {
        String words = fault.contains("one of ")
                ? CONSTANT.matcher(fault)
                        .replaceAll(it -> it.group().toLowerCase(Locale.ROOT).replace('_', ' '))
                : fault;
        return "The " + label(field) + " " + words + ".";
    }
}

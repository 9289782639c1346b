package org.ringback.edge.asterisk.doctor;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Works out what an AMI user's {@code eventfilter} lines let through, however they are spelt. */
final class EventFilters {
    private static final Pattern CHOICES = Pattern.compile("(.*)\\((.*)\\)");

    private EventFilters() {}

    /**
     * @param shipped one of manager.conf's own filters: some text, or some text and then (a|choice). One with a ! only
     *     saves work.
     */
    static List<String> hidden(String shipped, List<String> filters) {
        if (shipped.startsWith("!")) {
            return List.of();
        }
        Matcher choices = CHOICES.matcher(shipped);
        Stream<String> wanted = choices.matches()
                ? Stream.of(choices.group(2).split("\\|")).map(choice -> choices.group(1) + choice)
                : Stream.of(shipped);
        return wanted.filter(line -> !passes(line, filters)).toList();
    }

    /** As manager.c has it: with no filter that includes, all is included, and then those with a ! exclude. */
    private static boolean passes(String line, List<String> filters) {
        List<String> including =
                filters.stream().filter(filter -> !filter.startsWith("!")).toList();
        return (including.isEmpty() || including.stream().anyMatch(filter -> finds(filter, line)))
                && filters.stream().noneMatch(filter -> filter.startsWith("!") && finds(filter.substring(1), line));
    }

    private static boolean finds(String filter, String line) {
        try {
            return Pattern.compile(filter).matcher(line).find();
        } catch (PatternSyntaxException unusable) {
            return false;
        }
    }
}

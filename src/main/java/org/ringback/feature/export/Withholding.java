package org.ringback.feature.export;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.policy.Words;
import org.ringback.feature.export.data.RecordData;
import org.ringback.feature.export.report.Report;
import org.ringback.feature.export.withhold.Category;
import org.ringback.feature.recording.SilencedClip;
import org.ringback.http.Body;
import org.ringback.http.Problem;

/**
 * What a supervisor has chosen to keep out of a public copy.
 *
 * @param words further words and phrases
 * @param silence by the name of the recording's file
 * @param leaveOut the files of recordings that are withheld whole
 */
record Withholding(
        Set<Category> categories,
        List<String> words,
        Map<String, List<SilencedClip.Stretch>> silence,
        Set<String> leaveOut) {

    static final Withholding NOTHING = new Withholding(Set.of(), List.of(), Map.of(), Set.of());

    private static final int MOST = 200;
    private static final int LONGEST = 400;

    static Withholding of(Body body) {
        List<String> words = body.texts("words", MOST, LONGEST);
        if (words.stream().anyMatch(word -> word.codePoints().noneMatch(Character::isLetterOrDigit))) {
            throw Problem.inField("words", "must each have a letter or a digit");
        }
        return new Withholding(
                Set.copyOf(body.choices("withhold", Category.class)),
                words,
                body.objects("silence", MOST, "file", "fromMillis", "toMillis").stream()
                        .collect(groupingBy(it -> it.text("file"), mapping(Withholding::stretch, toList()))),
                Set.copyOf(body.texts("leaveOut", MOST, LONGEST)));
    }

    private static SilencedClip.Stretch stretch(Body given) {
        int from = given.optionalCount("fromMillis").orElseThrow(() -> Problem.inField("fromMillis", "is required"));
        int to = given.optionalCount("toMillis").orElseThrow(() -> Problem.inField("toMillis", "is required"));
        if (to <= from) {
            throw Problem.badRequest("A stretch to silence must end after it starts.");
        }
        return new SilencedClip.Stretch(from, to);
    }

    /** A slip here would leave something audible that the supervisor takes for silenced. */
    void requireToFit(List<RecordData.Attachment> attachments) {
        Map<String, Long> lengths = new HashMap<>();
        attachments.stream()
                .filter(it -> it.file().endsWith(".wav"))
                .forEach(it -> lengths.put(it.file(), requireNonNullElse(it.millis(), Long.MAX_VALUE)));
        Stream.concat(silence.keySet().stream(), leaveOut.stream()).forEach(file -> {
            Long length = lengths.get(file);
            if (length == null) {
                throw Problem.badRequest("This record has no recording " + file + ".");
            }
            if (silence.getOrDefault(file, List.of()).stream().anyMatch(it -> it.fromMillis() >= length)) {
                throw Problem.badRequest("A stretch to silence starts after the end of " + file + ", which is at "
                        + Report.offset(length) + ".");
            }
        });
    }

    /** For the page that lists it. It tells nothing of what the withheld parts say. */
    List<String> describe(List<RecordData.Attachment> attachments) {
        List<String> items = new ArrayList<>();
        categories.stream().sorted().map(Category::words).forEach(items::add);
        if (!words.isEmpty()) {
            items.add("Further words or phrases that the supervisor chose: " + words.size() + ".");
        }
        attachments.stream()
                .filter(it -> it.status() == RecordData.Status.WITHHELD
                        || (it.status() == RecordData.Status.INCLUDED && silence.containsKey(it.file())))
                .forEach(it -> items.add(it.of() + ": " + it.note()));
        items.add(
                "As in every public copy: anything about a sealed record, words that a caller erased, the notes that a"
                        + " call's screen showed, legal holds, internal ids, the centre's settings, and the reason for this copy.");
        return items;
    }

    /** For the audit log. */
    String summary() {
        return "withheld "
                + (categories.isEmpty()
                        ? "no category"
                        : categories.stream().sorted().map(Words::named).collect(joining(", ")))
                + "; further words " + words.size()
                + "; stretches silenced "
                + silence.values().stream().mapToInt(List::size).sum()
                + "; recordings left out " + leaveOut.size();
    }
}

package org.ringback.core.policy;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.core.policy.BadSetting.require;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * H4, A6 and H10: the cards and the supervisor's checklist. {@code cards.yaml} holds the defaults.
 *
 * @param reminders shown beside every call taker's card
 */
public record Cards(
        @Nullable String nonEmergencyNumber,
        List<String> reminders,
        Map<String, Card> deck,
        Map<String, Question> questions,
        Map<Part, Map<String, Item>> checklist) {

    public static final String GENERAL = "general";
    public static final String SAFETY_UNKNOWN = "safetyUnknown";
    public static final String UNSAFE = "unsafe";
    public static final String INTERRUPTED = "interrupted";
    public static final String SILENT = "silent";
    public static final String SUSPECT_ON_LINE = "suspectOnLine";
    public static final String STRANGULATION = "strangulation";
    public static final String MEDICAL = "medical";
    public static final String DISPATCHER = "dispatcher";

    public record Card(String title, List<Section> sections) {}

    public record Section(
            String title,
            @Nullable List<String> notes,
            @Nullable List<String> questions) {
        public List<String> asked() {
            return requireNonNullElse(questions, List.of());
        }
    }

    /** Whose work a part of the checklist is about. */
    public enum Part {
        RECEIVING,
        DISPATCHING,
        DATA_CHANNEL
    }

    /** What Ringback's own records can show. */
    public enum Proof {
        FOLLOW_UP,
        PRIORITY,
        CODE,
        ADDRESS_VERIFIED,
        SUSPECT,
        DISPOSITION,
        HISTORY_CHECKED,
        PRETRIAL
    }

    /** @param questions it is met once all of these have answers */
    public record Item(
            String text, @Nullable Proof proof, @Nullable List<String> questions) {
        public List<String> asked() {
            return requireNonNullElse(questions, List.of());
        }
    }

    public Cards {
        Set<String> known = questions.keySet();
        Set<String> cards = deck.keySet();
        deck.forEach((name, card) ->
                card.sections().forEach(section -> requireKnown(section.asked(), known, "deck." + name, "questions")));
        questions.forEach((name, question) -> requireKnown(
                Stream.of(question.yesOpens(), question.noOpens())
                        .filter(Objects::nonNull)
                        .toList(),
                cards,
                "questions." + name,
                "deck"));
        checklist
                .values()
                .forEach(items ->
                        items.forEach((name, item) -> requireKnown(item.asked(), known, "checklist", "questions")));
    }

    private static void requireKnown(List<String> names, Set<String> known, String key, String under) {
        names.forEach(name -> require(
                known.contains(name), key, "only names that are under cards." + under + ", and " + name + " is not"));
    }
}

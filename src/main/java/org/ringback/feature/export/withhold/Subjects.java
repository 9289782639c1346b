package org.ringback.feature.export.withhold;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Question;

/** What each question of the cards asks about. A policy can say only some of that, so the default cards' go by id. */
final class Subjects {

    private static final String CALLERS_NAME = "name";

    private static final Map<Category, Set<String>> BY_ID = Map.of(
            Category.PLACE,
            Set.of("saferPlace", "whereParties", "entry"),
            Category.HISTORY,
            Set.of(
                    "pastViolence",
                    "weaponPast",
                    "againstPolice",
                    "wordsOnly",
                    "order",
                    "orderViolated",
                    "orderOnly",
                    "probation"),
            Category.PARTIES,
            Set.of(
                    "suspectDescription",
                    "chokedBy",
                    "speakingWith",
                    "witnesses",
                    "otherAdults",
                    "children",
                    "childPlaying"));

    private static final Set<String> NAMING = Set.of("saferPlace", "chokedBy", "witnesses", "childPlaying");

    private Subjects() {}

    static Optional<Category> of(String id, Question.@Nullable Fact gives) {
        if (gives == null) {
            return BY_ID.entrySet().stream()
                    .filter(subject -> subject.getValue().contains(id))
                    .map(Map.Entry::getKey)
                    .findAny();
        }
        return Optional.of(
                switch (gives) {
                    case ADDRESS, CLUE -> Category.PLACE;
                    case NUMBER -> Category.NUMBER;
                    case PARTY -> id.equals(CALLERS_NAME) ? Category.NAME : Category.PARTIES;
                    case RECORDS_CHECK -> Category.HISTORY;
                });
    }

    /**
     * Whether its answer is to be sought in all other text. The words of a description, such as "tall", name nobody.
     */
    static boolean namesSomething(String id, Question.@Nullable Fact gives) {
        return gives != null || NAMING.contains(id);
    }
}

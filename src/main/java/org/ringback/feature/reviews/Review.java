package org.ringback.feature.reviews;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.policy.Cards;

/**
 * One call against the checklist.
 *
 * @param by null until a supervisor has saved it
 */
@RecordBuilder
public record Review(
        CallId callId,
        Instant calledAt,
        String taker,
        @Nullable String dispatcher,
        @Nullable String dataChannel,
        @Nullable String by,
        @Nullable Instant at,
        @Nullable String comment,
        List<Entry> items)
        implements ReviewBuilder.With {

    /**
     * @param grade the supervisor's if one was given, or else what is proven
     * @param byHand whether the grade is the supervisor's
     */
    @RecordBuilder
    public record Entry(
            String id,
            Cards.Part part,
            String text,
            CaseFile.@Nullable Proven proven,
            @Nullable Grade grade,
            boolean byHand,
            @Nullable String comment)
            implements ReviewEntryBuilder.With {
        private Entry given(Optional<Grade> own) {
            return withGrade(own.orElse(proven == null ? null : proven.grade())).withByHand(own.isPresent());
        }
    }

    /** Today's checklist and proofs, with whatever a supervisor has said before. */
    public static Review of(CaseFile file, @Nullable Review saved) {
        Call call = file.call();
        List<Entry> items = new ArrayList<>();
        file.policy()
                .cards()
                .checklist()
                .forEach((part, list) -> list.forEach((name, item) -> {
                    String id = part + "." + name;
                    Optional<Entry> earlier = Stream.ofNullable(saved)
                            .flatMap(it -> it.items.stream())
                            .filter(it -> it.id.equals(id))
                            .findFirst();
                    Optional<CaseFile.Proven> proven = file.on(item);
                    Optional<Grade> given = earlier.filter(Entry::byHand).map(Entry::grade);
                    items.add(new Entry(
                            id,
                            part,
                            item.text(),
                            proven.orElse(null),
                            given.or(() -> proven.map(CaseFile.Proven::grade)).orElse(null),
                            given.isPresent(),
                            earlier.map(Entry::comment).orElse(null)));
                }));
        return saved != null
                ? saved.withItems(items)
                : new Review(call.id(), call.arrivedAt(), takerOf(call), null, null, null, null, null, items);
    }

    /** The person, or the position where nobody was signed in. */
    public static String takerOf(Call call) {
        return requireNonNullElse(
                call.taker(),
                call.answer() == null
                        ? "Unanswered"
                        : "Position " + call.answer().position());
    }

    /** An empty grade gives way to what is proven, and an empty comment clears the item's. */
    public Review graded(Map<String, Optional<Grade>> grades, Map<String, Optional<String>> comments) {
        return withItems(items.stream()
                .map(item -> grades.containsKey(item.id) ? item.given(grades.get(item.id)) : item)
                .map(item -> comments.containsKey(item.id)
                        ? item.withComment(comments.get(item.id).orElse(null))
                        : item)
                .toList());
    }
}

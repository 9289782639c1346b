package org.ringback.feature.reviews;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Cards;

/**
 * A call taker's reviews, counted over the receiving part alone: the other parts are other people's work.
 *
 * @param mostMissed up to three items, the most often not met first
 */
public record TakerSummary(
        String taker,
        int calls,
        int met,
        int notMet,
        int notApplicable,
        int notPossible,
        int ungraded,
        List<Miss> mostMissed) {

    public record Miss(String text, long calls) {}

    public static List<TakerSummary> of(List<Review> reviews) {
        return reviews.stream()
                .collect(Collectors.groupingBy(Review::taker, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static TakerSummary of(String taker, List<Review> reviews) {
        List<Review.Entry> items = reviews.stream()
                .flatMap(review -> review.items().stream())
                .filter(item -> item.part() == Cards.Part.RECEIVING)
                .toList();
        List<Miss> missed = items.stream()
                .filter(item -> item.grade() == Grade.NOT_MET)
                .collect(Collectors.groupingBy(Review.Entry::text, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> new Miss(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingLong(Miss::calls).reversed())
                .limit(3)
                .toList();
        return new TakerSummary(
                taker,
                reviews.size(),
                count(items, Grade.MET),
                count(items, Grade.NOT_MET),
                count(items, Grade.NOT_APPLICABLE),
                count(items, Grade.NOT_POSSIBLE),
                count(items, null),
                missed);
    }

    private static int count(List<Review.Entry> items, @Nullable Grade grade) {
        return (int) items.stream().filter(item -> item.grade() == grade).count();
    }
}

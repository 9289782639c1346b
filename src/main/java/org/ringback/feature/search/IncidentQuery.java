package org.ringback.feature.search;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.AddressWords;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.access.Seals;
import org.ringback.storage.sql.IndexTerms;

/**
 * What an incident is sought by. Each part that is given narrows the search.
 *
 * @param number an incident's number, such as 0301-4320, or only its serial
 * @param address a whole address, or words of a place
 * @param text words that its text or its supplements have, in any order
 * @param phone digits that one of its numbers has in a row
 * @param until exclusive
 */
@RecordBuilder
public record IncidentQuery(
        @Nullable String number,
        @Nullable String address,
        @Nullable String text,
        @Nullable String phone,
        @Nullable String typeCode,
        @Nullable Boolean open,
        @Nullable Instant since,
        @Nullable Instant until)
        implements IncidentQueryBuilder.With {
    public static final IncidentQuery ANY = IncidentQueryBuilder.builder().build();

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
    private static final Pattern NUMBER = Pattern.compile("(?:(\\d{4})[- ]?)??(\\d{4}|\\d{6})");

    /** As {@link #number} has it, from what a person typed. */
    public static Optional<String> numberIn(String typed) {
        return Optional.of(NUMBER.matcher(typed))
                .filter(Matcher::matches)
                .map(parts -> parts.group(1) == null ? parts.group(2) : parts.group(1) + "-" + parts.group(2));
    }

    /** In capitals. */
    static List<String> words(@Nullable String text) {
        return WORD.matcher(requireNonNullElse(text, "").toUpperCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** Its terms in the address index. There are none for words that name no house, block or intersection. */
    List<String> addressTerms() {
        return IndexTerms.sought(HistoryQuery.NOTHING.and(null, address), 0);
    }

    /** The words of an address that has no terms. */
    List<String> placeWords() {
        return addressTerms().isEmpty() ? words(address) : List.of();
    }

    /** R4: it goes by the text that is shown, so no search can tell what a seal has taken out. */
    Predicate<Incident> matcher(Seals seals) {
        List<String> place = placeWords();
        List<String> said = words(text);
        return incident -> {
            HistoryQuery keys = incident.callerKeys().and(incident.callbackNumber(), null);
            return (number == null
                            || incident.number().toString().equals(number)
                            || incident.number().toString().endsWith("-" + number))
                    && (phone == null
                            || keys.numbers().stream()
                                    .anyMatch(it -> it.digits().contains(phone)))
                    && (place.isEmpty()
                            || Stream.concat(Stream.ofNullable(incident.address()), keys.addresses().stream())
                                    .anyMatch(line -> hasPlace(words(line), place)))
                    && (said.isEmpty() || said.stream().allMatch(shownText(incident, seals)::contains));
        };
    }

    private static boolean hasPlace(List<String> line, List<String> sought) {
        return sought.stream()
                .allMatch(word -> line.stream()
                        .anyMatch(own -> own.startsWith(word)
                                || AddressWords.standard(own).equals(AddressWords.standard(word))));
    }

    private static String shownText(Incident incident, Seals seals) {
        Incident shown = Redaction.of(incident, seals);
        return Stream.concat(
                        Stream.of(shown.text()), shown.supplements().stream().map(Supplement::text))
                .collect(joining(" "))
                .toUpperCase(Locale.ROOT);
    }
}

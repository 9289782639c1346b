package org.ringback.feature.seals;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.Notice;
import org.ringback.http.access.Seals;

/**
 * G4: a note or an earlier hazardous incident, in the API. Of a sealed incident it has only the kind and the text.
 *
 * @param recordId the note's, or the incident's
 */
public record NoticeView(
        @Nullable String recordId,
        Notice.Kind kind,
        String text,
        @Nullable String where,
        @Nullable Instant at,
        @Nullable String by,
        @Nullable Instant until,
        boolean holdsCallback) {
    private static final NoticeView SEALED =
            new NoticeView(null, Notice.Kind.INCIDENT, "A sealed record matches", null, null, null, null, false);

    /** R4: an incident that has been erased since the check is left out. */
    public static List<NoticeView> of(@Nullable History history, Seals seals) {
        return Stream.ofNullable(history)
                .flatMap(it -> it.notices().stream())
                .filter(it -> !seals.isErased(new IncidentId(it.id())))
                .map(it -> seals.covers(new IncidentId(it.id()))
                        ? SEALED
                        : new NoticeView(
                                it.id(),
                                it.kind(),
                                it.text(),
                                it.where(),
                                it.at(),
                                it.by(),
                                it.until(),
                                it.holdsCallback()))
                .distinct()
                .toList();
    }
}

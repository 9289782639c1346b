package org.ringback.core.model.incident;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Place;
import org.ringback.core.policy.Words;

/**
 * I8 and I11: where an incident stands with the dispatcher.
 *
 * @param since when it last came to need one
 * @param reopened no dispatcher has sent anyone since it was opened again
 * @param seen the incident as it was when a dispatcher acted on it, or null if none has
 */
@RecordBuilder
public record Attention(Instant since, boolean reopened, Attention.@Nullable Seen seen)
        implements AttentionBuilder.With {
    /** @param place null where it was stored without one */
    public record Seen(Response response, @Nullable Place place, boolean helpAsked) {}

    /** Something that officers have yet to be told. */
    public record Change(Kind kind, String text) {
        /** An incident has at most one of each. */
        public enum Kind {
            REOPENED,
            HELP_ASKED,
            RAISED,
            MOVED
        }
    }

    List<Change> changes(Response response, Place place, boolean helpAsked) {
        List<Change> changes = new ArrayList<>();
        if (reopened) {
            changes.add(new Change(Change.Kind.REOPENED, "Opened again: the caller has asked for help."));
        }
        if (seen == null) {
            return changes;
        }
        if (helpAsked && !seen.helpAsked()) {
            changes.add(new Change(Change.Kind.HELP_ASKED, "The caller has since pressed # for police."));
        }
        Response was = seen.response();
        if (response.priority() < was.priority()) {
            changes.add(new Change(
                    Change.Kind.RAISED, "Raised from priority " + was.priority() + " to " + response.priority() + "."));
        } else if (response.contact() == Response.Contact.Y && was.contact() == Response.Contact.N) {
            changes.add(new Change(Change.Kind.RAISED, "Raised from contact N to Y."));
        }
        Place before = seen.place();
        if (before != null && !place.repeats(before)) {
            changes.add(new Change(
                    Change.Kind.MOVED,
                    before.isKnown() ? Words.sentence("Moved from " + before.text()) : "It now has a place."));
        }
        return changes;
    }
}

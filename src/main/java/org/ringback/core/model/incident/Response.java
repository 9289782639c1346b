package org.ringback.core.model.incident;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Optional;
import java.util.StringJoiner;
import org.ringback.core.policy.Words;

/** The fields that decide who goes, and how fast. */
@RecordBuilder
public record Response(String typeCode, int priority, Contact contact, int officers) implements ResponseBuilder.With {

    /** The CAD's contact field. */
    public enum Contact {
        /** Dispatch. */
        Y,
        /** Do not dispatch. */
        N
    }

    /** The changes from an earlier response, in one sentence. */
    Optional<String> changesFrom(Response old) {
        StringJoiner changes = new StringJoiner("; ", "Changed: ", ".");
        change(changes, "type", old.typeCode, typeCode);
        change(changes, "priority", old.priority, priority);
        change(changes, "contact", old.contact, contact);
        change(changes, "officers", old.officers, officers);
        return equals(old) ? Optional.empty() : Optional.of(changes.toString());
    }

    private static void change(StringJoiner changes, String field, Object from, Object to) {
        if (!from.equals(to)) {
            changes.add(field + " " + from + " to " + to);
        }
    }

    /** Enough for both, under this one's type. */
    public Response atLeast(Response other) {
        return new Response(
                typeCode,
                Math.min(priority, other.priority),
                contact == Contact.Y ? contact : other.contact,
                Math.max(officers, other.officers));
    }

    public String describe() {
        return "type " + typeCode + ", priority " + priority + ", contact " + contact + ", "
                + Words.count(officers, "officer");
    }
}

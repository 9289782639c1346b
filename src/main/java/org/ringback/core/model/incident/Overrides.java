package org.ringback.core.model.incident;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.policy.Policy;

/** The fields that a person has set. The rules leave these alone, and fill in the rest. */
@RecordBuilder
public record Overrides(
        @Nullable String typeCode,
        @Nullable Integer priority,
        Response.@Nullable Contact contact,
        @Nullable String address,
        @Nullable PhoneNumber callbackNumber)
        implements OverridesBuilder.With {
    public static final Overrides NONE = OverridesBuilder.builder().build();

    /** What a person can hand back to the rules. */
    public enum Field {
        PRIORITY,
        ADDRESS,
        CALLBACK_NUMBER
    }

    /** What the answers on a call's cards have set. */
    public static Overrides of(Interview interview, Policy policy) {
        return new Overrides(
                interview.typeCode(policy.history()).orElse(null),
                null,
                null,
                interview.address().orElse(null),
                interview.number().orElse(null));
    }

    public Overrides and(Overrides later) {
        return new Overrides(
                either(later.typeCode, typeCode),
                either(later.priority, priority),
                either(later.contact, contact),
                either(later.address, address),
                either(later.callbackNumber, callbackNumber));
    }

    public Overrides without(Set<Field> fields) {
        return new Overrides(
                typeCode,
                fields.contains(Field.PRIORITY) ? null : priority,
                contact,
                fields.contains(Field.ADDRESS) ? null : address,
                fields.contains(Field.CALLBACK_NUMBER) ? null : callbackNumber);
    }

    /** What a person gave is looked up, and is found, beside what the network gave. It replaces none of it. */
    public HistoryQuery addTo(HistoryQuery keys) {
        return keys.and(callbackNumber, address);
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }
}

package org.ringback.feature.imports.reader;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.BadSetting;

/**
 * How to read an export. Ringback suggests one, and a centre corrects it and uses it again.
 *
 * @param source sets one system's record numbers apart from another's
 * @param columns the headings that hold each field
 * @param dates how to read 03/04/2026; null to work it out from the file
 * @param blocks whether the house numbers are only those of blocks
 * @param blurred whether the positions have been moved or rounded
 * @param town for rows that name none
 * @param types what each of the export's types counts as; one that is not here gets Ringback's suggestion
 */
@RecordBuilder
public record Mapping(
        Kind kind,
        String source,
        Map<Field, List<String>> columns,
        @Nullable DateOrder dates,
        boolean blocks,
        boolean blurred,
        @Nullable String town,
        Map<String, Code> types)
        implements MappingBuilder.With {

    /** What each row is. */
    public enum Kind {
        INCIDENTS,
        ORDERS
    }

    /** What a column can hold. */
    public enum Field {
        ID,
        DATE,
        TIME,
        ENDS,
        STATUS,
        TYPE,
        FIRST_TYPE,
        DOMESTIC,
        ADDRESS,
        HOUSE,
        STREET,
        CROSS_STREET,
        UNIT,
        TOWN,
        STATE,
        LATITUDE,
        LONGITUDE,
        POINT,
        PHONE,
        NAME,
        FIRST_NAME,
        LAST_NAME
    }

    /** The order of the numbers in a date. */
    public enum DateOrder {
        MONTH_FIRST,
        DAY_FIRST,
        YEAR_FIRST
    }

    /** What a type counts as. */
    public enum Code {
        DOM,
        VOP,
        /** It may be domestic, and counts as OTHER until the centre says. */
        UNDECIDED,
        /** Not domestic, and shown on the pop (G4). */
        HAZARD,
        OTHER;

        public boolean isDomestic() {
            return this == DOM || this == VOP;
        }
    }

    public Mapping {
        BadSetting.require(source != null && source.matches("[\\w-]{1,20}"), "source", "up to 20 letters and digits");
        BadSetting.require(kind != null, "kind", "incidents or orders");
        columns = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(columns, Map.of())));
        types = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(types, Map.of())));
    }

    public List<String> headings(Field field) {
        return columns.getOrDefault(field, List.of());
    }
}

package org.ringback.edge.ali;

import static org.ringback.core.policy.BadSetting.require;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a provider puts each field on its screen. The files in {@code ali-layouts} are bound to this.
 *
 * @param rowWidth for a screen that has no row ends; otherwise rows end in CR
 * @param impliedDecimals for coordinates that have no decimal point
 * @param labels fixed words, by which a screen in another layout is noticed
 * @param wireless which number is which on a wireless call
 * @param voip the same for VoIP; on any other line the top number is the callback
 */
public record AliLayout(
        @Nullable Integer rowWidth,
        @Nullable Integer impliedDecimals,
        List<Piece> labels,
        Map<Field, List<Piece>> fields,
        Roles wireless,
        Roles voip) {

    public AliLayout {
        require(rowWidth == null || rowWidth > 0, "rowWidth", "1 or more");
        require(impliedDecimals == null || (impliedDecimals > 0 && impliedDecimals < 10), "impliedDecimals", "1 to 9");
        require(fields.containsKey(Field.TOP_NUMBER), "fields", "a topNumber among them");
        require(labels.stream().allMatch(label -> label.pattern() != null), "labels", "a pattern for each label");
    }

    /** What a screen can hold. */
    public enum Field {
        TOP_NUMBER,
        SECOND_NUMBER,
        THIRD_NUMBER,
        CLASS_OF_SERVICE,
        NAME,
        HOUSE_NUMBER,
        HOUSE_SUFFIX,
        PREFIX_DIRECTION,
        STREET,
        STREET_TYPE,
        POST_DIRECTION,
        LOCATION,
        COMMUNITY,
        STATE,
        ESN,
        CARRIER,
        COMMENT,
        LATITUDE,
        LONGITUDE,
        /** Present where the coordinates are the tower's, whatever the class says. */
        TOWER_MARK,
        UNCERTAINTY,
        CONFIDENCE,
        PSAP,
        POLICE,
        FIRE,
        EMS;

        static final Set<Field> AGENCIES = Set.of(PSAP, POLICE, FIRE, EMS);

        static final List<Field> NUMBERS = List.of(TOP_NUMBER, SECOND_NUMBER, THIRD_NUMBER);
    }

    /**
     * Columns of one row. A field of several pieces is joined before it is trimmed, since a street breaks mid-word.
     *
     * @param row counted from 1
     * @param from the first column, counted from 0
     * @param to the last column
     * @param pattern if given, the piece counts only where this is found in it, and its value is the first group
     */
    public record Piece(int row, int from, int to, @Nullable Pattern pattern) {
        public Piece {
            require(row >= 1, "row", "1 or more");
            require(from >= 0, "from", "0 or more");
            require(
                    to >= from && to < AliDecoder.LONGEST,
                    "to",
                    "a column from " + from + " to " + (AliDecoder.LONGEST - 1));
        }
    }

    /** No label has one meaning across providers, so each layout says which number is which. */
    public record Roles(Field callback, Field pani) {
        public Roles {
            require(Field.NUMBERS.contains(callback), "callback", "topNumber, secondNumber or thirdNumber");
            require(
                    Field.NUMBERS.contains(pani) && pani != callback,
                    "pani",
                    "another of topNumber, secondNumber and thirdNumber");
        }
    }
}

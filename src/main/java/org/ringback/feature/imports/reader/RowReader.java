package org.ringback.feature.imports.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.feature.imports.reader.Mapping.Code;
import org.ringback.feature.imports.reader.Mapping.Field;

/** Turns each row of a file, in order, into a record of history. */
public final class RowReader {
    private static final Pattern YES = Pattern.compile("(?i)Y|YES|T|TRUE|1|X");
    private static final Pattern NO_END =
            Pattern.compile("(?i)|PERM.*|INDEF.*|NONE|NEVER|LIFE.*|NON.?EXP.*|NO EXP.*|UNTIL .*|OPEN|TBD|UNKNOWN");
    private static final Pattern ENDED = Pattern.compile(
            "(?i)(EXPIRED|VACATED|DISMISSED|TERMINATED|RESCINDED|RECALLED|DENIED|DISSOLVED|CANCELL?ED|WITHDRAWN|INACTIVE|QUASHED).*|N|NO|FALSE");
    /** 2.02301E+12: a spreadsheet has rounded it, and many incidents now share it. */
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]?\\d*E\\+\\d+");

    private static final Pattern ZEROS = Pattern.compile("^0+(?=\\d+$)");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final int LONGEST_ID = 80;
    private static final int LONGEST_TEXT = 200;
    public static final int MOST_TYPES = 5000;

    private final Layout layout;
    private final Mapping mapping;
    private final Places places;
    private final Dates dates;
    private final ZoneId zone;
    private final Instant now;
    private final Map<String, Code> codes = new HashMap<>();
    private @Nullable PriorIncident above;

    /** Why a row cannot be taken. */
    public static final class BadRow extends Exception {
        BadRow(String reason) {
            super(reason, null, false, false);
        }
    }

    public RowReader(Table table, Mapping mapping, ZoneId zone, Instant now) {
        this.layout = new Layout(mapping, table.headings);
        this.mapping = mapping;
        this.places = new Places(layout, mapping);
        this.dates = new Dates(requireNonNull(mapping.dates()), table.from1904);
        this.zone = zone;
        this.now = now;
        mapping.types().forEach((type, code) -> codes.put(tidy(type).toUpperCase(Locale.ROOT), code));
    }

    public PriorIncident read(FileRow row) throws BadRow {
        if (row.fault() != null) {
            throw new BadRow(row.fault());
        }
        if (row.width() > layout.width()) {
            throw new BadRow("It has " + row.width() + " cells under " + layout.width()
                    + " headings, so its columns may have slipped.");
        }
        Optional<IncidentId> id = givenId(row);
        // A further row of one incident may leave out what the row above it said.
        PriorIncident same = above != null && id.equals(Optional.of(above.id())) ? above : null;
        Instant at = same != null && layout.joined(row, Field.DATE, "").isEmpty() ? same.at() : time(row);
        String type = type(row);
        boolean order = mapping.kind() == Mapping.Kind.ORDERS;
        if (type.isEmpty() && !order) {
            type = Optional.ofNullable(same)
                    .map(PriorIncident::description)
                    .orElseThrow(() -> new BadRow("It has no type."));
        }
        HistoryQuery keys = places.of(row);
        List<Party> parties = parties(row);
        String words = type;
        above = new PriorIncident(
                id.orElseGet(
                        () -> madeUpId(at + words + keys.numbers() + keys.addresses() + keys.positions() + parties)),
                order ? PriorIncident.Kind.ORDER : PriorIncident.Kind.IMPORTED,
                order
                        ? PriorIncident.ORDER
                        : code(type).isDomestic() ? code(type).name() : PriorIncident.OTHER,
                at,
                order ? end(row, at) : null,
                keys,
                !keys.positions().isEmpty()
                        && (mapping.blurred()
                                || (code(type).isDomestic()
                                        && keys.places().stream().anyMatch(Address::isBlock))),
                parties,
                type.isEmpty() ? null : type);
        return above;
    }

    public Code code(String type) {
        String key = type.toUpperCase(Locale.ROOT);
        Code code = codes.get(key);
        if (code == null) {
            code = TypeCodes.suggest(key);
            if (codes.size() < 2 * MOST_TYPES) {
                codes.put(key, code);
            }
        }
        return code;
    }

    public boolean lacksId(FileRow row) {
        return givenId(row).isEmpty();
    }

    public boolean hasRoundedNumber(FileRow row) {
        return layout.cells(row, Field.PHONE).stream().anyMatch(ROUNDED.asMatchPredicate());
    }

    private Optional<IncidentId> givenId(FileRow row) {
        String id = ZEROS.matcher(Places.ungrouped(layout.joined(row, Field.ID, "-")))
                .replaceFirst("");
        if (id.isEmpty() || ROUNDED.matcher(id).matches()) {
            return Optional.empty();
        }
        return Optional.of(id.length() > LONGEST_ID ? madeUpId(id) : new IncidentId(mapping.source() + ":" + id));
    }

    /** From what the row says, so that a later export of the same row is the same record. */
    private IncidentId madeUpId(String content) {
        return new IncidentId(mapping.source() + ":" + UUID.nameUUIDFromBytes(content.getBytes(UTF_8)));
    }

    private Instant time(FileRow row) throws BadRow {
        String date = layout.joined(row, Field.DATE, "-");
        String time = layout.nth(row, Field.TIME, 0);
        Dates.Moment moment = dates.read(date)
                .orElseThrow(() -> new BadRow(date.isEmpty() ? "It has no date." : quoted(date) + " is not a date."));
        if (!time.isEmpty()) {
            moment = new Dates.Moment(
                    moment.date(),
                    Dates.timeOfDay(time).orElseThrow(() -> new BadRow(quoted(time) + " is not a time of day.")),
                    null);
        }
        Instant at = moment.in(zone);
        if (mapping.kind() == Mapping.Kind.INCIDENTS && at.isAfter(now.plus(Duration.ofDays(2)))) {
            throw new BadRow(quoted(date) + " is in the future.");
        }
        return at;
    }

    /** The earliest of its ends. An order holds through the whole of its last day. */
    private @Nullable Instant end(FileRow row, Instant start) throws BadRow {
        Instant end = null;
        for (String cell : layout.cells(row, Field.ENDS)) {
            if (!NO_END.matcher(cell).matches()) {
                Dates.Moment moment = dates.read(cell).orElseThrow(() -> new BadRow(quoted(cell) + " is not a date."));
                Instant given = moment.hasTimeOfDay()
                        ? moment.in(zone)
                        : moment.date().plusDays(1).atStartOfDay(zone).toInstant();
                end = end == null || given.isBefore(end) ? given : end;
            }
        }
        if (end != null && end.isBefore(start)) {
            throw new BadRow("It ends before it begins.");
        }
        boolean over = ENDED.matcher(layout.nth(row, Field.STATUS, 0)).matches();
        return over && (end == null || end.isAfter(now)) ? start : end;
    }

    /** H6: the final type, and the first one only where there is none. */
    private String type(FileRow row) {
        String last = layout.joined(row, Field.TYPE, " | ");
        String type = tidy(last.isEmpty() ? layout.joined(row, Field.FIRST_TYPE, " | ") : last);
        if (YES.matcher(layout.nth(row, Field.DOMESTIC, 0)).matches()) {
            return (type + " (flagged domestic)").strip();
        }
        return layout.of(Field.TYPE).isEmpty() && !layout.of(Field.DOMESTIC).isEmpty() ? "(not flagged)" : type;
    }

    private List<Party> parties(FileRow row) {
        List<Party> parties = new ArrayList<>();
        for (int nth = 0; nth < layout.of(Field.NAME).size(); nth++) {
            parties.add(new Party(tidy(layout.nth(row, Field.NAME, nth)), layout.heading(Field.NAME, nth)));
        }
        for (int nth = 0; nth < layout.of(Field.LAST_NAME).size(); nth++) {
            String name = layout.nth(row, Field.FIRST_NAME, nth) + " " + layout.nth(row, Field.LAST_NAME, nth);
            String role = layout.heading(Field.LAST_NAME, nth)
                    .replaceAll("(?i)[ _]*(last|sur|\\bl|(?<=_)l)?[ _]*name|[ _]*last", "")
                    .strip();
            parties.add(new Party(tidy(name), role.isEmpty() ? "Party" : role));
        }
        parties.removeIf(party -> party.name().isEmpty());
        return List.copyOf(parties);
    }

    private static String tidy(String text) {
        return SPACES.matcher(text.substring(0, Math.min(text.length(), LONGEST_TEXT)))
                .replaceAll(" ")
                .strip();
    }

    private static String quoted(String cell) {
        return "\"" + tidy(cell) + "\"";
    }
}

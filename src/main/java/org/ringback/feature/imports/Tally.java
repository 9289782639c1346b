package org.ringback.feature.imports;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ringback.core.address.Address;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.reader.FileRow;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.imports.reader.Mapping.Code;
import org.ringback.feature.imports.reader.Mapping.Field;
import org.ringback.feature.imports.reader.RowReader;
import org.ringback.feature.imports.reader.Table;

/** Counts what a file holds, row by row, for its survey. */
final class Tally {
    private static final int SHOWN = 10;

    /** In characters, of a rejected row in the survey. The list of rejects has it whole. */
    private static final int LONGEST_SHOWN = 10_000;

    final IdSet ids = new IdSet();
    private final Map<String, Integer> types = new HashMap<>();
    private final List<Survey.Example> examples = new ArrayList<>();
    private final List<Survey.Reject> rejects = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();
    private final Map<Note, Integer> noted = new EnumMap<>(Note.class);
    private final RowReader reader;
    private final Mapping mapping;
    private final ZoneId zone;
    private final HistoryScope scope;
    private final Instant keptSince;
    private int rows;
    private int rejected;
    private Instant earliest = Instant.MAX;
    private Instant latest = Instant.MIN;

    /** What some rows have in common that the centre should know. */
    private enum Note {
        UNDECIDED("Rows of a type that may be domestic, which count as not domestic until the mapping says dom or vop"),
        UNMATCHABLE("Domestic rows with no number, house, intersection, block or position that a call could match"),
        BLOCK("Domestic rows known only by their block or a blurred position, which are shown but hold no callback"),
        NO_ADDRESS("Domestic rows with no address that can be read, which only their number or position can match"),
        UNREAD("Domestic rows whose address could not be read; correct them, and import the file again"),
        ROUNDED(
                "Domestic rows whose phone number a spreadsheet has rounded, as in 7.2E+09; export them again, as text"),
        OLD("Domestic rows older than history.lookBack, which only a search by name finds"),
        EXPIRED("Rows older than history.keepFor, which are not kept"),
        NO_ID("Rows with no usable id, each of which is known by what it says"),
        UNLISTED("Rows whose types are too many to list; check that the type column is not free text");

        private final String words;

        Note(String words) {
            this.words = words;
        }
    }

    Tally(RowReader reader, Mapping mapping, ZoneId zone, HistoryScope scope, Instant keptSince) {
        this.reader = reader;
        this.mapping = mapping;
        this.zone = zone;
        this.scope = scope;
        this.keptSince = keptSince;
    }

    /** Gives how many rows there have been. */
    int add(FileRow row, Consumer<Survey.Reject> onReject) {
        if (rows >= IdSet.MOST_ROWS) {
            throw new Failure("It has over " + IdSet.MOST_ROWS / 1_000_000 + " million rows. Import it in parts.");
        }
        try {
            add(row, reader.read(row));
        } catch (RowReader.BadRow bad) {
            Survey.Reject reject = new Survey.Reject(row.place(), String.valueOf(bad.getMessage()), row.cells());
            if (rejected++ < SHOWN) {
                rejects.add(reject.cutTo(LONGEST_SHOWN));
            }
            onReject.accept(reject);
        }
        return ++rows;
    }

    private void add(FileRow row, PriorIncident prior) {

        earliest = prior.at().isBefore(earliest) ? prior.at() : earliest;
        latest = prior.at().isAfter(latest) ? prior.at() : latest;
        note(Note.EXPIRED, prior.lastMillis() < keptSince.toEpochMilli());
        note(Note.NO_ID, !mapping.headings(Field.ID).isEmpty() && reader.lacksId(row));
        String type = prior.description();
        if (type != null && prior.kind() == PriorIncident.Kind.IMPORTED) {
            note(Note.UNDECIDED, reader.code(type) == Code.UNDECIDED);
            boolean room = types.size() < RowReader.MOST_TYPES || types.containsKey(type);
            note(Note.UNLISTED, !room);
            types.compute(type, (any, count) -> room ? Integer.valueOf(requireNonNullElse(count, 0) + 1) : null);
        }
        boolean domestic = prior.kind() == PriorIncident.Kind.ORDER
                ? prior.isInForce(scope.now())
                : !prior.typeCode().equals(PriorIncident.OTHER);
        ids.add(prior.id(), domestic);
        if (domestic) {
            addDomestic(row, prior);
        }
    }

    private void addDomestic(FileRow row, PriorIncident prior) {

        HistoryQuery keys = prior.keys();
        List<Address> places = keys.places();
        boolean exact = !keys.numbers().isEmpty()
                || places.stream().anyMatch(place -> !place.isBlock())
                || (!keys.positions().isEmpty() && !prior.blurred());
        note(places.isEmpty() && keys.positions().isEmpty() ? Note.UNMATCHABLE : Note.BLOCK, !exact);
        note(Note.NO_ADDRESS, exact && places.isEmpty());
        if (places.isEmpty() && !keys.addresses().isEmpty()) {
            note(Note.UNREAD, true);
            if (unread.size() < SHOWN / 2) {
                unread.add("Line " + row.place() + ": \"" + keys.addresses().get(0) + "\".");
            }
        }
        note(Note.ROUNDED, reader.hasRoundedNumber(row));
        note(Note.OLD, !scope.counts(prior));
        if (examples.size() < SHOWN / 2) {
            examples.add(new Survey.Example(
                    row.place(), prior.id().value(), local(prior.at()), prior.typeCode(), keys.addresses()));
        }
    }

    private void note(Note note, boolean applies) {
        if (applies) {
            noted.merge(note, 1, Integer::sum);
        }
    }

    Survey survey(Table table) {
        List<Survey.Type> listed = types.entrySet().stream()
                .map(type -> new Survey.Type(type.getKey(), reader.code(type.getKey()), type.getValue()))
                .sorted(Comparator.comparing(Survey.Type::code)
                        .thenComparing(type -> -type.rows())
                        .thenComparing(Survey.Type::type))
                .toList();
        Map<String, Code> codes = new HashMap<>(mapping.types());
        listed.forEach(type -> codes.put(type.type(), type.code()));
        List<String> notes = new ArrayList<>(table.notes);
        noted.forEach((note, count) -> notes.add(
                note.words + ": " + count + "." + (note == Note.UNREAD ? " " + String.join(" ", unread) : "")));
        boolean any = rows > rejected;
        ids.close();
        return new Survey(
                rows,
                ids.records(),
                ids.domestic(),
                rejected,
                any ? local(earliest) : null,
                any ? local(latest) : null,
                notes,
                table.headings,
                mapping.withTypes(codes),
                listed,
                examples,
                rejects,
                null);
    }

    private String local(Instant time) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.atZone(zone));
    }
}

package org.ringback.feature.premises;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.Notice;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.reader.Column;
import org.ringback.feature.imports.reader.DateOrders;
import org.ringback.feature.imports.reader.FileRow;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.imports.reader.Places;
import org.ringback.feature.imports.reader.Table;

/** A spreadsheet of notes. Its columns are found by their headings. */
public final class NoteFile {
    static final int MOST_ROWS = 20_000;
    private static final int EXAMPLES = 5;
    private static final int REJECTS_SHOWN = 100;
    private static final Pattern YES = Pattern.compile("(?i)Y|YES|T|TRUE|1|X|HOLD");
    private static final Pattern NO = Pattern.compile("(?i)|N|NO|F|FALSE|0");
    private static final Pattern BARE_UNIT = Pattern.compile("\\w{1,2}|\\w*\\d\\w*");

    /** Each takes the first heading that fits and is still free. */
    private enum Field {
        ENDS("EXPIR|EXPDATE|ENDDATE|^ENDS?$|UNTIL|LASTDAY|THROUGH|VALIDTO"),
        HOLDS("^HOLD|DONOT(CALL|RING)|NOCALLBACK"),
        AUTHOR("AUTHOR|(ENTERED|CREATED|WRITTEN|ADDED)BY|^BY$"),
        KIND("KIND|TYPE|CATEGORY"),
        LATITUDE("^LAT(ITUDE)?$"),
        LONGITUDE("^(LONG?|LNG|LONGITUDE)$"),
        NUMBER("PHONE|CALLBACK|^TEL|^ANI$|^NUMBER$"),
        UNIT("^UNIT|^APT|APARTMENT|SUITE"),
        TOWN("CITY|TOWN|COMMUNITY"),
        TEXT("(NOTES?|TEXT|COMMENTS?|REMARKS?|DESCRIPTION|NARRATIVE|ALERT|HAZARD|MESSAGE)$"),
        ADDRESS("ADDR|LOCATION|PREMISES?$");

        private final Pattern heading;

        Field(String heading) {
            this.heading = Pattern.compile(heading);
        }
    }

    /** The first whose words a cell has counts. */
    private static final List<Map.Entry<Notice.Kind, Pattern>> KINDS = List.of(
            Map.entry(Notice.Kind.HAZARD, Pattern.compile("(?i)HAZ|DANGER|CAUTION|SAFETY|WEAPON|VIOLEN|DOG")),
            Map.entry(Notice.Kind.ACCESS, Pattern.compile("(?i)ACCESS|GATE|KEY|KNOX|ENTRY")),
            Map.entry(Notice.Kind.PERSON, Pattern.compile("(?i)PERSON|MEDICAL|RESIDENT|CALLER|DEAF|NEEDS")));

    private final List<Note> notes = new ArrayList<>();
    private final List<String> rejects = new ArrayList<>();
    private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
    private final Table table;
    private final Mapping.DateOrder order;
    private final String by;
    private final ZonedDateTime now;
    private int rows;
    private int undated;

    /**
     * @param holding how many of its notes hold callbacks
     * @param rejects the first few, each with its line and reason
     * @param examples the first few notes, as they were understood
     */
    public record NoteImport(
            int rows,
            int added,
            int updated,
            int holding,
            int rejected,
            List<String> rejects,
            List<String> warnings,
            List<String> examples) {}

    /**
     * @param dates null to judge that from the file
     * @throws Failure if it holds no notes
     */
    public NoteFile(Path file, Mapping.@Nullable DateOrder dates, String by, ZonedDateTime now) {
        this.table = Table.open(file, () -> {});
        this.by = by;
        this.now = now.truncatedTo(ChronoUnit.MILLIS);
        for (Field field : Field.values()) {
            IntStream.range(0, table.headings.size())
                    .filter(at -> !columns.containsValue(at)
                            && field.heading
                                    .matcher(Column.squashed(table.headings.get(at)))
                                    .find())
                    .findFirst()
                    .ifPresent(at -> columns.put(field, at));
        }
        if (!columns.containsKey(Field.TEXT)
                || Stream.of(Field.ADDRESS, Field.NUMBER, Field.LATITUDE).noneMatch(columns::containsKey)) {
            throw new Failure("It needs a column headed Note, and one headed Address or Phone. The columns are: "
                    + String.join(", ", table.headings) + ".");
        }
        this.order = dates != null
                ? dates
                : DateOrders.of(
                        table, Stream.ofNullable(columns.get(Field.ENDS)).toList(), List.of());
        table.each(this::take);
    }

    private void take(FileRow row) {
        if (++rows > MOST_ROWS) {
            throw new Failure("It has over 20,000 rows. Import it in parts.");
        }
        try {
            notes.add(read(row));
            undated += cell(row, Field.ENDS).isEmpty() ? 1 : 0;
        } catch (Unfit unfit) {
            if (rejects.size() < REJECTS_SHOWN) {
                rejects.add("Line " + row.place() + ": " + unfit.getMessage());
            }
        }
    }

    private Note read(FileRow row) throws Unfit {
        if (row.fault() != null) {
            throw new Unfit(row.fault());
        }
        if (IntStream.range(table.headings.size(), row.cells().size())
                .anyMatch(at -> !row.cell(at).isEmpty())) {
            throw new Unfit("It has more cells than there are headings, so its columns may have slipped.");
        }
        String address = address(row);
        PhoneNumber number = optional(
                row,
                Field.NUMBER,
                "a phone number with its area code",
                text -> PhoneNumber.parse(Places.ungrouped(text))
                        .filter(it -> it.isNorthAmerican() || it.isInternational()));
        Double latitude = optional(row, Field.LATITUDE, "degrees", text -> Optional.ofNullable(Places.degrees(text)));
        Double longitude = optional(row, Field.LONGITUDE, "degrees", text -> Optional.ofNullable(Places.degrees(text)));
        LocalDate last = optional(row, Field.ENDS, "a date", text -> table.day(text, order));
        Boolean holds = optional(row, Field.HOLDS, "yes or no", NoteFile::yesOrNo);
        String text = cell(row, Field.TEXT);
        String author = cell(row, Field.AUTHOR);
        String identity = Stream.of(address, number, latitude, longitude, text)
                .map(String::valueOf)
                .collect(Collectors.joining("\n"));
        Note note = new Note(
                "note-" + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)),
                kind(cell(row, Field.KIND)),
                text,
                address,
                number,
                latitude,
                longitude,
                Boolean.TRUE.equals(holds),
                author.isEmpty() || author.length() > Note.LONGEST ? by : author + ", imported by " + by,
                now.toInstant(),
                Note.endOf(last == null ? now.toLocalDate().plusYears(1) : last, now.getZone()),
                null,
                null);
        Optional<Note.Fault> fault = note.fault(now.getZone());
        if (fault.isPresent()) {
            throw new Unfit("Its " + fault.get().field().replace("endDate", "end date") + " "
                    + fault.get().words() + ".");
        }
        return note;
    }

    private @Nullable String address(FileRow row) {
        String unit = cell(row, Field.UNIT);
        String street = cell(row, Field.ADDRESS);
        return street.isEmpty()
                ? null
                : Stream.of(street, BARE_UNIT.matcher(unit).matches() ? "#" + unit : unit, cell(row, Field.TOWN))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    private static Notice.Kind kind(String words) {
        return KINDS.stream()
                .filter(kind -> kind.getValue().matcher(words).find())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Notice.Kind.OTHER);
    }

    private static Optional<Boolean> yesOrNo(String text) {
        return Optional.of(YES.matcher(text).matches())
                .filter(yes -> yes || NO.matcher(text).matches());
    }

    private <T> @Nullable T optional(FileRow row, Field field, String expected, Function<String, Optional<T>> parse)
            throws Unfit {
        String text = cell(row, field);
        return text.isEmpty()
                ? null
                : parse.apply(text)
                        .orElseThrow(() -> new Unfit(
                                "\"" + text.substring(0, Math.min(text.length(), 60)) + "\" is not " + expected + "."));
    }

    private String cell(FileRow row, Field field) {
        Integer column = columns.get(field);
        return column == null ? "" : row.cell(column);
    }

    List<Note> notes() {
        return notes;
    }

    /** What a dry run says. */
    public NoteImport surveyed() {
        return result(0, 0);
    }

    NoteImport result(int added, int updated) {
        List<String> warnings = new ArrayList<>(table.notes);
        if (undated > 0) {
            warnings.add("Notes with no end date, which last a year: " + undated + ".");
        }
        List<String> unused = IntStream.range(0, table.headings.size())
                .filter(at -> !columns.containsValue(at))
                .mapToObj(table.headings::get)
                .toList();
        if (!unused.isEmpty()) {
            warnings.add("Columns that are not read: " + String.join(", ", unused) + ".");
        }
        int holding = (int) notes.stream().filter(Note::holdsCallback).count();
        return new NoteImport(
                rows,
                added,
                updated,
                holding,
                rows - notes.size(),
                List.copyOf(rejects),
                warnings,
                notes.stream().limit(EXAMPLES).map(this::describe).toList());
    }

    private String describe(Note note) {
        String about = Stream.of(note.address(), note.number(), note.latitude(), note.longitude())
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return about + ": " + note.text() + " (" + Words.named(note.kind()) + ", until "
                + LocalDate.ofInstant(note.until().minusMillis(1), now.getZone())
                + (note.holdsCallback() ? ", holds callbacks)" : ")");
    }

    /** Why a row cannot be kept. */
    private static final class Unfit extends Exception {
        Unfit(String reason) {
            super(reason, null, false, false);
        }
    }
}

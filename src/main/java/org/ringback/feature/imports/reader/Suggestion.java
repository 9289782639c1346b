package org.ringback.feature.imports.reader;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.imports.reader.Mapping.Field;

/** Finds which column holds what, by its heading and by what is in it. */
public final class Suggestion {
    private static final String ENDS =
            "EXPIR|EXPDATE|EXPDT|UNTIL|THROUGH|THRU|TERMINAT|VACAT|DISMISS|RESCIND|ENDDATE|ENDS$|^END$|VALIDTO";
    private static final String ORDERS = "RESPONDENT|PETITIONER|PROTECTED|RESTRAINED|ORDER(TYPE|NO|NUM|ID|DATE)|EXPIR";
    private static final String UNNAMED = "^COLUMN\\d+$";
    private static final String DATE_WORDS = "DATE|TIME|DT|TM|OF";
    private static final String LATER =
            "ARRIV|SCENE|CLEAR|CLOS|END(ED)?(DATE|TIME|$)|UPDATE|MODIF|LOAD|DB|ENROUTE|ASOF|EXPORT|EDIT|DISPO|SERVED|HEARING";
    private static final String NOT_A_PARTY =
            "OFFICER|DEPUTY|TAKER|DISPATCHER|OPERATOR|USER|JUDGE|COURT|ATTORNEY|AGENCY|UNIT|STREET|ROAD|^ST|CITY|TOWN|COUNTY|PLACE"
                    + "|BUSINESS|COMMON|LOCATION|PREMISE|AREA|DISTRICT|BEAT|SECTOR|NEIGHBO|DIVISION|OFFENSE|CRIME|TYPE|DAY|MONTH"
                    + "|ADDR|PHONE|DOB|BIRTH|AGE$|SEX|GENDER|RACE|RELATION|COUNT|DESC|MIDDLE|STATE|ZIP";

    private final Picks picks;

    private Suggestion(List<Column> columns) {
        picks = new Picks(columns);
    }

    /** @param given null to judge that too */
    public static Mapping of(List<Column> columns, Mapping.@Nullable Kind given) {
        boolean looksLikeOrders = columns.stream().anyMatch(column -> column.is(ORDERS))
                && columns.stream().anyMatch(column -> column.is(ENDS));
        Mapping.Kind kind = requireNonNullElse(given, looksLikeOrders ? Mapping.Kind.ORDERS : Mapping.Kind.INCIDENTS);
        return new Suggestion(columns).mapping(kind);
    }

    /** A bare number is taken for a date only under a heading that suggests one. */
    public static boolean holdsDates(Column column) {
        if (holdsClockDigits(column)) {
            return false;
        }
        return column.share(Dates::isWrittenOut) >= 0.5
                || (column.is(UNNAMED) && column.share(Dates::isEightDigits) >= 0.6)
                || (column.is("DATE|TIME|DT|TS$|WHEN|RECEIVED|CREATED|OCCURRED|REPORTED|OPENED|ISSUED|EFFECTIVE|FILED")
                        && column.share(cell -> Dates.anyWay(cell).isPresent()) >= 0.7);
    }

    private Mapping mapping(Mapping.Kind kind) {
        boolean orders = kind == Mapping.Kind.ORDERS;
        if (orders) {
            picks.give(Field.ENDS, picks.named(ENDS, "REASON|BY$"));
            picks.give(Field.STATUS, picks.named("STATUS|^ACTIVE$", "SERV").findFirst());
        }
        when();
        picks.give(
                Field.PHONE,
                picks.named(
                        "PHONE|CALLBACK|CALL(ER|ING)(NO|NUM)|^ANI|^TEL|MOBILE|^CELL|^CBN|^RP(NO|NUM)",
                        "TYPE|TIME|OFFICER|COURT|ATTORNEY|AGENCY"));
        id();
        if (picks.free().allMatch(column -> column.is(UNNAMED))) {
            idAndPhoneByTheirLooks();
        }
        PlaceSuggestion place = new PlaceSuggestion(picks, orders);
        type();
        picks.give(Field.FIRST_NAME, picks.named("FIRSTNAME|NAMEFIRST|FNAME|GIVENNAME|FIRST$", NOT_A_PARTY));
        picks.give(Field.LAST_NAME, picks.named("LASTNAME|NAMELAST|LNAME|SURNAME|LAST$", NOT_A_PARTY));
        picks.give(
                Field.NAME,
                picks.named(
                                "NAME$|CALLER$|^RP$|VICTIM|SUSPECT|COMPLAINANT|RESPONDENT|PETITIONER|PROTECTED|RESTRAINED|DEFENDANT|PLAINTIFF|PARTY|ARRESTEE|OFFENDER",
                                NOT_A_PARTY)
                        .filter(column -> column.share("\\d") < 0.3));
        return new Mapping(
                kind,
                orders ? "order" : "cad",
                picks.headings(),
                null,
                place.blocks(),
                place.blurred(),
                null,
                Map.of());
    }

    private void when() {
        List<Column> times = picks.free().filter(Suggestion::holdsTimes).toList();
        Map<String, Column> byStem = new HashMap<>();
        times.forEach(time -> byStem.putIfAbsent(time.stem(DATE_WORDS), time));
        Function<Column, Optional<Column>> partner = date -> Optional.ofNullable(byStem.get(date.stem(DATE_WORDS)));
        Column date = Column.best(
                        picks.free().filter(column -> !column.is("BIRTH|DOB") && holdsDates(column)),
                        column -> earliness(column)
                                + 30 * column.fill()
                                + (hasTimeOfDay(column) || partner.apply(column).isPresent() ? 20 : 0))
                .orElse(null);
        if (date == null) {
            List<Column> parts = Stream.of("YEAR$", "MONTH$", "(?<!WEEK)DAY$")
                    .flatMap(part -> picks.named(part, "BIRTH").limit(1))
                    .toList();
            picks.give(Field.DATE, parts.stream().filter(any -> parts.size() == 3));
            picks.give(Field.TIME, times.stream().findFirst());
            return;
        }
        picks.give(Field.DATE, Optional.of(date));
        picks.give(
                Field.TIME,
                partner.apply(date)
                        .or(() -> Column.best(
                                times.stream().filter(time -> !hasTimeOfDay(date) && earliness(time) >= 0),
                                Suggestion::earliness))
                        .or(() -> picks.free()
                                .filter(next -> next.is(UNNAMED) && Math.abs(next.index() - date.index()) == 1)
                                .filter(next -> !hasTimeOfDay(date) && isAllClockDigits(next, "\\d{4}|\\d{6}"))
                                .findFirst()));
    }

    /** The call's own time is wanted, and not that of something done about it later. */
    private static double earliness(Column column) {
        return column.is(LATER)
                ? -50
                : Stream.of(
                                column.points("RECEIV|RECD|RCV|QUEUED|CREATE|CALL|EFFECTIVE", 40),
                                column.points("^(DATE|TIME|DATETIME|DATEANDTIME|TIMESTAMP)$|ISSUE|GRANTED", 35),
                                column.points("OCC|OFFENSE|INCIDENT|EVENT|CRIME", 30),
                                column.points("START|BEGIN|REPORT|RPT|ENTRY|ENTERED|OPEN|FILED", 10))
                        .reduce(0, Math::max);
    }

    private static boolean hasTimeOfDay(Column column) {
        return column.share(cell ->
                        Dates.anyWay(cell).filter(Dates.Moment::hasTimeOfDay).isPresent())
                > 0.3;
    }

    /** 101500 under a heading that speaks only of time is a quarter past ten, and no day in October. */
    private static boolean holdsClockDigits(Column column) {
        return column.is("TIME|TM$") && !column.is("DATE") && isAllClockDigits(column, "\\d{1,6}");
    }

    private static boolean isAllClockDigits(Column column, String form) {
        return column.share(cell -> cell.matches(form) && Dates.timeOfDay(cell).isPresent()) > 0.95;
    }

    private static boolean holdsTimes(Column column) {
        return (column.is("TIME|TM$") || column.share("^\\d\\d?:\\d\\d") > 0.7)
                && !column.is("RESPONSE|DURATION|SEC|MIN|ELAPSED|TOTAL|TRAVEL|ZONE")
                && column.share(cell -> Dates.timeOfDay(cell).isPresent()) > 0.7
                && (holdsClockDigits(column)
                        || column.share(cell -> Dates.anyWay(cell).isPresent()) < 0.7);
    }

    /** In a file with no headings. An id stands first, and is longer than a row's number. */
    private void idAndPhoneByTheirLooks() {
        if (!picks.has(Field.ID)) {
            picks.give(
                    Field.ID,
                    picks.free()
                            .filter(column -> column.index() == 0 && column.variety() > 0.5)
                            .filter(column -> column.share("^([A-Z]+-?\\d|\\d[A-Z\\d-]{5})[A-Z\\d-]*$") > 0.9));
        }
        if (!picks.has(Field.PHONE)) {
            picks.give(
                    Field.PHONE,
                    picks.free()
                            .filter(column ->
                                    column.share("^\\(?[2-9]\\d\\d\\)?[-. ]?[2-9]\\d\\d[-. ]?\\d{4}$") > 0.9));
        }
    }

    /** A row's number is no id: it differs from one export to the next. */
    private void id() {
        String what = "INCIDENT|INC|EVENT|EVNT|CAD|CALL|CFS|ORDER|DOCKET";
        String other = "CASE|REPORT|RPT|^DR|RECORD|COMPLAINT|CMPLNT|OFFENSE|SERVICE|CONTROL|REF|FILE";
        Stream<Column> candidates = picks.named(
                        "(" + what + "|" + other + ").*(NUMBER|NUM|NO|NBR|ID|KEY)$|^(" + what
                                + "|CASE|ID|NUMBER|CCN)$|ITEM$",
                        "TYPE|UNIT|BADGE|OFFICER|TAKER|CODE|BEAT|ADDR|STREET|HOUSE|AREA|DISTRICT|CATEGORY|ZIP")
                .filter(column -> column.fill() > 0.5
                        && column.variety() > 0.1
                        && column.share("^(\\S*+\\s)?+[^\\s\\d]*+\\d\\S*+$") > 0.8);
        picks.give(
                Field.ID,
                Column.best(
                        candidates,
                        column -> Math.max(column.points(what, 30), column.points(other, 20))
                                + column.points("NUM|NO$|NBR", 5)
                                + 40 * column.fill()));
    }

    /** A code and its description, or a category and its detail, are read together. */
    private void type() {
        picks.give(
                Field.DOMESTIC,
                picks.named("DOMESTIC|^DV|DV$|FAMILYVIOL", "TYPE")
                        .filter(column -> column.share("^([YNTF01X]|YES|NO|TRUE|FALSE)$") > 0.9)
                        .findFirst());
        String initial = "INITIAL|ORIG|^INIT|FIRST|RECEIVEDAS";
        List<Column> candidates = picks.free()
                .filter(column -> column.is(
                                "TYP|NATURE|PROBLEM|OFFEN[SC]E|CRIME|DESC|CATEGORY|CLASS|SIGNAL|CODE|CHARGE|REASON|INCIDENT$|EVENT$|CALL$|ACTIVITY|COMPLAINT$")
                        || column.share(TypeCodes.POLICE_WORDS) > 0.3)
                .filter(
                        column -> !column.is(
                                "DISPO|DISP$|CLEARANCE|RESOLUTION|LOCATION|PREMIS|PLACE|UNIT|STREET|ZIP|POSTAL|PRIORITY|STATUS|SOURCE|AGENCY|WEAPON|VICT|AREA|BEAT|DISTRICT|ADDR|GEO|PHONE|OFSERVICE|NARRATIVE|COMMENT|NOTES|REMARK|DATE|TIME"))
                .filter(column -> !column.values().isEmpty())
                .toList();
        Optional<Column> first =
                Column.best(candidates.stream().filter(column -> column.is(initial)), Suggestion::typeness);
        Optional<Column> last = Column.best(
                        candidates.stream().filter(column -> !column.is(initial)), Suggestion::typeness)
                .filter(column -> first.isEmpty() || typeness(column) > typeness(first.get()) - 25);
        last.or(() -> first)
                .ifPresent(main -> picks.give(
                        Field.TYPE,
                        candidates.stream()
                                .filter(column -> column.index() == main.index()
                                        || (column.is(initial) == main.is(initial) && belongsWith(column, main)))));
        picks.give(Field.FIRST_TYPE, first);
    }

    private static double typeness(Column column) {
        return 60 * column.share(TypeCodes.POLICE_WORDS)
                + 15 * column.share("[A-Z]{4}")
                + 20 * column.fill()
                + column.points("FINAL|CLOS", 30)
                + column.points("TYP|NATURE|PROBLEM|OFFEN[SC]E", 10)
                - (isFreeText(column) ? 60 : 0);
    }

    private static boolean belongsWith(Column column, Column main) {
        String filler = "CODE|DESCRIPTION|DESC|TEXT|NAME|CD|ID$";
        boolean addsDomestic = !main.is("FINAL|CLOS")
                && column.values().stream()
                        .distinct()
                        .anyMatch(value -> TypeCodes.suggest(value).isDomestic());
        return !isFreeText(column)
                && (column.stem(filler).equals(main.stem(filler))
                        || column.is("^DESC(RIPTION)?$|SUBTYPE")
                        || addsDomestic);
    }

    private static boolean isFreeText(Column column) {
        return (column.values().size() > 50 && column.variety() > 0.8)
                || column.share(cell -> cell.length() > 100) > 0.2;
    }
}

package org.ringback.feature.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.imports.reader.Places;
import org.ringback.feature.imports.reader.TypeCodes;

class ImportFileTest {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
    private static final String CLEAN = """
            Incident No,Call Received,Final Type,Address,City,Caller Name
            P1,01/25/2025 14:30,DOMESTIC DISTURBANCE,21 Piñon Pl,Pine Hollow,René O’Neil
            P2,02/03/2025 09:05,ALARM,9 Fir Ct,Pine Hollow,Dana Ruiz
            P3,03/14/2025 23:59,VIOLATION OF PROTECTION ORDER,14 Elk St,Pine Hollow,Lee Park
            """;

    @TempDir
    Path folder;

    private final List<Survey.Reject> rejects = new ArrayList<>();

    private ImportFile export(byte[] bytes) throws IOException {
        return new ImportFile(Files.write(folder.resolve("export"), bytes), Story.DEFAULTS, NOW);
    }

    private Survey survey(byte[] bytes) throws IOException {
        ImportFile export = export(bytes);
        return export.survey(export.suggest(null), rejects::add, rows -> {}).survey();
    }

    private Survey survey(String text) throws IOException {
        return survey(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "01252025, 014000, 03142025, 213005, 21:30:05",
        "1252025, 14000, 3142025, 101500, 10:15:00",
        "25012025, 0140, 14032025, 2130, 21:30:00",
        "012525, 014000, 031425, 083000, 08:30:00",
        "20250125, 014000, 20250314, 093000, 09:30:00"
    })
    void datesAndTimesMayHaveNoSeparators(String first, String early, String last, String late, String expected)
            throws IOException {
        Survey survey = survey("Incident,Date,Time,Type,Address\nA1,%s,%s,DOMESTIC,9 Fir Ct\nA2,%s,%s,THEFT,3 Yew Ct\n"
                .formatted(first, early, last, late));
        assertThat(survey.earliest()).isEqualTo("2025-01-25T01:40:00");
        assertThat(survey.latest()).isEqualTo("2025-03-14T" + expected);
    }

    @Test
    void suchADateThatCouldBeEitherWayRoundIsNotGuessed() {
        assertThatThrownBy(() -> survey("Date,Type,Address\n03042025,DOMESTIC,9 Fir Ct\n"))
                .hasMessageContaining("03042025")
                .hasMessageContaining("--dates");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01252025,143000", "01252025 1430", "1/25/2025,14:30", "2025-01-25 14:30"})
    void aFileMayHaveNoHeadings(String when) throws IOException {
        Survey survey = survey(("25-001,%s,DOMESTIC,Sumac Hall at 9 Fir Court,719-555-0101\n"
                        + "25-002,%<s,THEFT,3 Yew Lane,719-555-0102\n25-002,%<s,THEFT,5 Yew Lane,\n")
                .formatted(when));
        assertThat(List.of(survey.rows(), survey.incidents(), survey.domestic()))
                .containsExactly(3, 2, 1);
        assertThat(survey.earliest()).isEqualTo("2025-01-25T14:30:00");
        assertThat(survey.examples().get(0).addresses()).containsExactly("Sumac Hall at 9 Fir Court");
        assertThat(survey.mapping().headings(Mapping.Field.PHONE)).hasSize(1);
    }

    @Test
    void aDomesticRowWhoseAddressCannotBeReadIsQuotedWithItsLine() throws IOException {
        Survey survey = survey(CLEAN.replace("14 Elk St", "behind the old mill").replace("9 Fir Ct", "the fairground"));
        assertThat(String.join("\n", survey.notes()))
                .contains("Line 4: \"behind the old mill")
                .doesNotContain("fairground");
    }

    static Stream<Named<byte[]>> waysOfSaving() throws IOException {
        return Stream.of(
                Named.of("clean", CLEAN.getBytes(UTF_8)),
                Named.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                Named.of(
                        "UTF-16 with tabs",
                        ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(Charset.forName("UTF-16LE"))),
                Named.of("UTF-16 with no mark", CLEAN.getBytes(Charset.forName("UTF-16BE"))),
                Named.of("a mark and CRLF", ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_8)),
                Named.of("semicolons", CLEAN.replace(',', ';').getBytes(UTF_8)),
                Named.of(
                        "a title and empty rows",
                        ("Calls for service\nRun on 04/01/2025\n\n" + CLEAN.replace("\nP2", "\n,,,,,\n\nP2"))
                                .getBytes(UTF_8)),
                Named.of(
                        "day first",
                        CLEAN.replaceAll("(\\d\\d)/(\\d\\d)/", "$2.$1.").getBytes(UTF_8)),
                Named.of(
                        "a workbook with date numbers",
                        workbook(CLEAN.replace("01/25/2025 14:30", "45682.6041666667")
                                .replace("02/03/2025 09:05", "45691.3784722222")
                                .replace("03/14/2025 23:59", "45730.9993055556"))));
    }

    @ParameterizedTest
    @MethodSource("waysOfSaving")
    void aFileGivesTheSameHoweverItWasSaved(byte[] saved) throws IOException {
        Survey survey = survey(saved);
        assertThat(List.of(survey.rows(), survey.incidents(), survey.domestic(), survey.rejected()))
                .containsExactly(3, 3, 2, 0);
        assertThat(survey.examples())
                .map(it -> it.id() + " " + it.at() + " " + it.typeCode() + " " + it.addresses())
                .containsExactly(
                        "cad:P1 2025-01-25T14:30:00 DOM [21 Piñon Pl, Pine Hollow]",
                        "cad:P3 2025-03-14T23:59:00 VOP [14 Elk St, Pine Hollow]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2025-01-25T14:30:00", "1/25/25 2:30 PM", "25-Jan-2025 14:30",
                        "Saturday, January 25th, 2025 at 2:30 p.m.",
                "20250125143000", "45682.6041666667", "2025/01/25 1430", "2025-01-25 14:30:00.000"
            })
    void aDateMayBeSpelledInAnyUsualWay(String spelling) throws IOException {
        assertThat(survey("Date,Type,Address\n\"" + spelling + "\",DOMESTIC,14 Elk St\n")
                        .earliest())
                .isEqualTo("2025-01-25T14:30:00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-104.7", "−104,7", "(104.7)", "104.7-", "104.7° W", "-1.047E+02"})
    void aLongitudeKeepsItsSignHoweverItIsWritten(String spelling) throws IOException {
        assertThat(Places.degrees(spelling)).isEqualTo(-104.7);
        assertThat(survey("Date;Type;Latitude;Longitude\n2025-01-25;DOMESTIC;38.9;" + spelling + "\n")
                        .mapping()
                        .headings(Mapping.Field.LONGITUDE))
                .containsExactly("Longitude");
    }

    @Test
    void whereDayAndMonthCannotBeToldApartItAsks() throws IOException {
        ImportFile export = export("Date,Type,Address\n03/04/2025,DOMESTIC,14 Elk St\n".getBytes(UTF_8));
        Mapping suggested = export.suggest(null);
        assertThatThrownBy(() -> export.survey(suggested, rejects::add, rows -> {}))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("03/04/2025")
                .hasMessageContaining("--dates");
        assertThat(export.survey(suggested.withDates(Mapping.DateOrder.DAY_FIRST), rejects::add, rows -> {})
                        .survey()
                        .earliest())
                .isEqualTo("2025-04-03T00:00:00");
    }

    @Test
    void aBadRowIsListedWithItsLineAndReasonAndTheRestGoIn() throws IOException {
        Survey survey = survey(CLEAN + """
                P4,soon,ALARM,1 Oak St,Pine Hollow,
                P5,01/26/2025,,1 Oak St,Pine Hollow,
                P6,01/26/2025,ALARM,1 Oak St,Apt 2,Pine Hollow,Dana Ruiz
                P7,01/26/2031,ALARM,1 Oak St,Pine Hollow,
                P8,01/27/2025,DOMESTIC,,,
                """);
        assertThat(rejects)
                .map(it -> it.line() + " " + it.reason())
                .containsExactly(
                        "5 \"soon\" is not a date.",
                        "6 It has no type.",
                        "7 It has 7 cells under 6 headings, so its columns may have slipped.",
                        "8 \"01/26/2031\" is in the future.");
        assertThat(List.of(survey.rows(), survey.incidents(), survey.domestic()))
                .containsExactly(8, 4, 3);
    }

    @Test
    void aStrayQuoteCostsOnlyItsOwnRow() throws IOException {
        Survey survey = survey(CLEAN.replace("9 Fir", "\"9 Fir"));
        assertThat(survey.domestic()).isEqualTo(2);
        assertThat(survey.rows()).isEqualTo(3);
    }

    @Test
    void anAddressMayBeSplitOverColumnsAndAnIncidentOverRows() throws IOException {
        Survey survey = survey("""
                Event #,Date,Time,Nature,House No,Pre Dir,Street Name,Street Type,Apt,City,Unit
                71,2025-01-25,930,DV ASSAULT,77,N,ASTER,LN,2,PINE HOLLOW,1A12
                71,2025-01-25,930,DV ASSAULT,77,N,ASTER,LN,2,PINE HOLLOW,1A14
                72,2025-01-26,45,THEFT,9,,FIR,CT,,PINE HOLLOW,1A12
                """);
        assertThat(List.of(survey.rows(), survey.incidents(), survey.domestic()))
                .containsExactly(3, 2, 1);
        assertThat(survey.examples().get(0).addresses()).containsExactly("77 N ASTER LN, #2, PINE HOLLOW");
        assertThat(survey.latest()).isEqualTo("2025-01-26T00:45:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Suffix,Street,Dir,House                   | LN,ASTER,N,77    | 77 N ASTER LN
            Dir,House,Street Type,Street              | N,77,LN,ASTER    | 77 N ASTER LN
            House,Street,Street Type,Dir              | 77,ASTER,LN,NW   | 77 ASTER LN NW
            House,Post Dir,Pre Dir,Street,Street Type | 77,W,N,ASTER,LN  | 77 N ASTER LN W
            House,Street,Suffix,Street Type           | 77,ASTER,NW,LN   | 77 ASTER LN NW
            """)
    void aStreetsPartsMayStandInAnyOrder(String headings, String cells, String address) throws IOException {
        Survey survey = survey("Date,Type," + headings + "\n2025-01-25,DOMESTIC," + cells + "\n");
        assertThat(survey.examples().get(0).addresses()).containsExactly(address);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,218    | 7,195,550,101    | 1218
            1.218    | 7.195.550.101    | 1218
            1 218    | 7 195 550 101    | 1218
            2,000    | 7195550101.0     | 2000
            2,000.00 | 7,195,550,101.00 | 2000
            77.000   | 719.555.0101     | 77
            """)
    void aSpreadsheetsSeparatorsCostNoHouseNumberIdOrPhone(String house, String phone, String plain)
            throws IOException {
        Survey survey =
                survey("Event No;Date;Type;House;Street\n24,000,101;2025-01-25;DOMESTIC;" + house + ";ELK ST\n");
        assertThat(survey.examples())
                .map(it -> it.id() + it.addresses())
                .containsExactly("cad:24000101[" + plain + " ELK ST]");
        assertThat(PhoneNumber.parse(Places.ungrouped(phone))).contains(new PhoneNumber("7195550101"));
    }

    @Test
    void anAddressOrANumberThatIsLostIsNoted() throws IOException {
        Survey survey = survey("""
                Date,Type,Address,Phone
                2025-01-25,DOMESTIC,14 Elk St,7.19555E+09
                2025-01-26,DOMESTIC,,719-555-0102
                2025-01-27,DOMESTIC,9 Fir Ct,719-555-0103
                """);
        assertThat(survey.notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("no address").endsWith(": 1."),
                        note -> assertThat(note).contains("rounded").endsWith(": 1."));
    }

    @Test
    void ordersAreKnownByTheirDatesAndHoldThroughTheirLastDay() throws IOException {
        Survey survey = survey("""
                Order No,Issued,Expires,Status,Petitioner,Respondent,Protected Address
                1,2025-03-01,2026-03-01,Active,Ana Reyes,Tom Reyes,14 Elk St
                2,2025-01-01,2026-01-01,Active,Bo Lund,Cy Lund,9 Fir Ct
                3,2025-01-01,Permanent,Active,Di Moss,Ed Moss,1 Oak St
                4,2025-01-01,2027-01-01,Vacated,Fay Orr,Gus Orr,2 Oak St
                """);
        assertThat(survey.mapping().kind()).isEqualTo(Mapping.Kind.ORDERS);
        assertThat(survey.examples()).map(Survey.Example::id).containsExactly("order:1", "order:3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DOMESTIC VIOLENCE           | DOM
            415DV                       | DOM
            DOM_VIOL IN PROG            | DOM
            RESTRAINING ORDER VIOLATION | VOP
            DISTURBANCE, FAMILY         | UNDECIDED
            SERVE PROTECTION ORDER      | UNDECIDED
            ALARM - NOT DV              | OTHER
            DOMESTIC ANIMAL AT LARGE    | OTHER
            VOP - PROBATION             | OTHER
            DVD THEFT                   | OTHER
            """)
    void aTypeIsJudgedByItsWords(String type, Mapping.Code expected) {
        assertThat(TypeCodes.suggest(type)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                   | no table
            %PDF-1.7             | PDF
            Date,Type,Address    | no rows
            """)
    void whatIsNoExportIsRefusedWithTheCause(String content, String cause) {
        assertThatThrownBy(() -> survey(content)).isInstanceOf(Failure.class).hasMessageContaining(cause);
    }

    private static byte[] workbook(String csv) {
        return new TestWorkbook(TestWorkbook.rows(csv)).bytes();
    }
}

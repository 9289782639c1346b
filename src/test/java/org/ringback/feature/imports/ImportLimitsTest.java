package org.ringback.feature.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;
import static org.ringback.feature.imports.TestWorkbook.RUN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Failure;
import org.ringback.feature.history.records.ImportedRow;
import org.ringback.feature.imports.reader.Mapping;

/** The time limit only ends a hang: without their bounds, these files take many minutes or all the memory. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ImportLimitsTest {
    private static final String HEADINGS = "Incident No,Date,Type,Address\n";
    private static final String ROW = "P1,2025-01-25,DOMESTIC,14 Elk St\n";
    private static final String ROWS = TestWorkbook.rows(HEADINGS + ROW);

    @TempDir
    Path folder;

    private final List<Survey.Reject> rejects = new ArrayList<>();

    private ImportFile export(byte[] bytes) throws IOException {
        return new ImportFile(
                Files.write(folder.resolve("export"), bytes), Story.DEFAULTS, Instant.parse("2026-03-01T12:00:00Z"));
    }

    private Survey survey(byte[] bytes) throws IOException {
        ImportFile export = export(bytes);
        return export.survey(export.suggest(null), rejects::add, rows -> {}).survey();
    }

    private Survey survey(String text) throws IOException {
        return survey(text.getBytes(UTF_8));
    }

    private static String times(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(joining());
    }

    private static TestWorkbook withRow(String cells) {
        return new TestWorkbook(ROWS + "<row>" + cells + "</row>");
    }

    private static Arguments refused(String what, String cause, Supplier<byte[]> file) {
        return arguments(what, cause, file);
    }

    static Stream<Arguments> workbooksOverALimit() {
        String tooLong = "over a million characters";
        TestWorkbook shared = withRow("<c t='s'><v>0</v></c>");
        return Stream.of(
                refused(
                        "a bomb",
                        "over 100 times its size",
                        () -> withRow("<c><v>" + RUN + "</v></c>").bytes("1", 70_000)),
                refused(
                        "a bomb that gives a false size",
                        "longer than the archive says",
                        () -> withFirstPartsSize(withRow(RUN).bytes("<c/>", 100), 9000)),
                refused(
                        "an inline string",
                        tooLong,
                        () -> withRow("<c t='inlineStr'><is><t>" + RUN + "</t></is></c>")
                                .bytes("a", 1100)),
                refused(
                        "a shared string in many runs",
                        tooLong,
                        () -> shared.withStrings("<si>" + RUN + "</si>").bytes("<r><t>abcdefghijk</t></r>", 100)),
                refused(
                        "one string in many cells",
                        tooLong,
                        () -> withRow("<c t='s'><v>0</v></c>".repeat(40))
                                .withStrings("<si><t>" + RUN + "</t></si>")
                                .bytes("a", 30)),
                refused(
                        "an attribute",
                        tooLong,
                        () -> withRow("<c s='" + RUN + "'/>").bytes("1", 5000)),
                refused(
                        "a comment",
                        tooLong,
                        () -> withRow("<!--" + RUN + "-->").bytes("a", 5000)),
                refused("nesting", "nested over 64 deep", () -> withRow(RUN).bytes("<a>", 1)),
                refused(
                        "names",
                        "different names",
                        () -> withRow(times(30_000, at -> "<a" + at + "/>")).bytes()),
                refused(
                        "a column",
                        "beyond the last column",
                        () -> withRow("<c r='ZZZZZZ3'><v>1</v></c>").bytes()),
                refused("a row", "impossible number", () -> new TestWorkbook(ROWS + "<row r='9999999999'/>").bytes()),
                refused(
                        "a string's number",
                        "a string that the workbook lacks",
                        () -> withRow("<c t='s'><v>2000000000</v></c>")
                                .withStrings("<si/>")
                                .bytes()),
                refused(
                        "sheets",
                        "over 1,000 sheets",
                        () -> new TestWorkbook(Collections.nCopies(1001, "").toArray(String[]::new)).bytes()),
                refused("parts", "too many parts", () -> {
                    TestWorkbook book = new TestWorkbook(ROWS);
                    IntStream.range(0, 10_000).forEach(at -> book.with("a".repeat(200) + at, ""));
                    return book.bytes();
                }));
    }

    /** The size stands 24 bytes into the part's entry in the directory (PKWARE's APPNOTE, 4.3.12). */
    private static byte[] withFirstPartsSize(byte[] zip, int size) {
        int entry = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        return ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + 24, size)
                .array();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("workbooksOverALimit")
    void aWorkbookOverALimitIsRefusedWithTheCause(String what, String cause, Supplier<byte[]> file) {
        assertThatThrownBy(() -> survey(file.get())).isInstanceOf(Failure.class).hasMessageContaining(cause);
    }

    @Test
    void whatIsNotReadMayBeAnySize() throws IOException {
        byte[] book = new TestWorkbook(ROWS + "<row r='1048576'><c r='XFD1048576' s='1'/></row>")
                .with("xl/styles.xml", "<styleSheet a='" + RUN + "'/>")
                .bytes("a", 70_000);
        assertThat(survey(book).domestic()).isEqualTo(1);
    }

    @Test
    void aSharedStringIsFoundAgainAfterManyOthersAndLeavesNoFile() throws IOException {
        String strings = "<si><r><t>14 Piñon </t></r><r><t>St</t></r><rPh><t>pinyon</t></rPh></si>"
                + times(70_000, at -> "<si><t>P" + at + "</t></si>");
        String row = "<row><c t='s'><v>70000</v></c><c><f>1+45681</f><v>45682</v></c><c t='str'><v>DOMESTIC</v></c>"
                + "<c t='s'><v>0</v></c><c t='e'><v>#REF!</v></c></row>";
        Survey survey = survey(new TestWorkbook(TestWorkbook.rows(HEADINGS) + row, ROWS)
                .withStrings(strings)
                .bytes());
        assertThat(survey.examples())
                .map(it -> it.line() + " " + it.id() + " " + it.at() + it.addresses())
                .containsExactly(
                        "Calls 1:2 cad:P69999 2025-01-25T00:00:00[14 Piñon St]",
                        "Calls 2:2 cad:P1 2025-01-25T00:00:00[14 Elk St]");
        assertThat(folder.toFile().list()).containsExactly("export");
    }

    @Test
    void aDamagedWorkbookIsReadOrRefusedAndNeverCrashes() throws IOException {
        byte[] whole = withRow("<c t='s'><v>0</v></c>")
                .withStrings("<si><t>a</t></si>")
                .bytes();
        Random random = new Random(1);
        int refused = 0;
        for (int at = 4; at < whole.length; at += 2) {
            byte[] damaged = whole.clone();
            damaged[at] = (byte) random.nextInt(256);
            try {
                export(damaged);
            } catch (Failure refusal) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(300);
    }

    private static String wide(int columns) {
        return HEADINGS.strip() + times(columns - 4, at -> ",Extra " + at) + "\n" + ROW.strip()
                + ",x".repeat(columns - 4) + "\n";
    }

    @Test
    void aThousandColumnsAreReadAndMoreAreRefusedUnlessTheyAreEmpty() throws IOException {
        assertThat(survey(wide(1000)).domestic()).isEqualTo(1);
        assertThatThrownBy(() -> survey(wide(1001))).hasMessageContaining("over 1,000 columns");
        assertThatThrownBy(() -> survey(wide(20_000))).hasMessageContaining("over 1,000 columns");
        assertThat(survey((HEADINGS + ROW).replace("\n", ",".repeat(20_000) + "\n"))
                        .domestic())
                .isEqualTo(1);
    }

    @Test
    void aLongLineAWideOneOrALongQuotationCostsOnlyItsOwnRow() throws IOException {
        String third = "a".repeat(400_000);
        Survey survey = survey(HEADINGS + ROW + "a".repeat(3_000_000) + "\r\n" + "a,".repeat(20_000) + "\r" + "\""
                + third + "\n" + third + "\n" + third + "\"\n" + ROW);
        assertThat(rejects)
                .map(it -> it.line() + " " + it.reason())
                .startsWith(
                        "3 The line is over a million characters long.",
                        "4 It has over 16,384 cells.",
                        "5 A quotation mark is never closed.");
        assertThat(survey.examples()).map(Survey.Example::line).containsExactly("2", "8");
        assertThat(survey.firstRejects())
                .allMatch(it -> String.join("", it.cells()).length() <= 10_000);
    }

    @Test
    void aFileWhoseEveryRowIsBadSaysWhy() {
        assertThatThrownBy(() -> survey(HEADINGS + ROW.replace("14 Elk", "\"14 Elk")))
                .hasMessageContainingAll("Line 2", "never closed");
        assertThatThrownBy(() -> survey(HEADINGS + ",,,,,x\n"))
                .hasMessageContainingAll("Line 2", "beyond the headings");
    }

    @Test
    void aQuoteThatEveryLineLeavesOpenIsSoughtOnlyOnce() throws IOException {
        Survey survey = survey(HEADINGS + ROW + ("x".repeat(2000) + "\",\"y\n").repeat(3000));
        assertThat(List.of(survey.domestic(), survey.rejected())).containsExactly(1, 3000);
    }

    @Test
    void aQuotedCellMayStillRunOverLinesAfterOneThatWasNeverClosed() throws IOException {
        Survey survey = survey(HEADINGS + "P0,2025-01-25,ALARM,\"9 Fir Ct\n\n"
                + ROW.replace("14 Elk St", "\"14 Elk St\nAvon\"") + ROW.replace("P1", "P2"));
        assertThat(rejects).map(Survey.Reject::line).containsExactly("2");
        assertThat(survey.examples())
                .map(it -> it.line() + it.addresses())
                .containsExactly("4[14 Elk St, Avon]", "6[14 Elk St]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x\"", " ", "1", ".000", "\u00A0"})
    void aLongCellCostsNoMoreThanItsLength(String piece) throws IOException {
        String cell = "1" + piece.repeat(300_000 / piece.length()) + "x y z\u00A0";
        assertThat(survey(HEADINGS + cell + ",2025-01-25,DOMESTIC " + cell + "," + cell + "\n" + ROW)
                        .domestic())
                .isEqualTo(2);
    }

    @Test
    void aRowMayBeRepeatedAnyNumberOfTimesAndIsThenStoredOnce() throws IOException {
        ImportFile export = export((HEADINGS + ROW.repeat(10_001)).getBytes(UTF_8));
        Batches batches = mock(Batches.class);
        List<Batches.Row> stored = new ArrayList<>();
        when(batches.begin(any(), any())).thenAnswer(call -> call.getArgument(0));
        doAnswer(call -> stored.addAll(call.getArgument(1))).when(batches).add(anyInt(), any(), anyInt());

        export.survey(export.suggest(null), rejects::add, rows -> {}).load(batches, "cad.csv", "Ana", rows -> {});

        assertThat(stored).singleElement().matches(Batches.Row::domestic);
    }

    @Test
    void aRecordHasAtMostTenThousandDifferentRows() throws IOException {
        ImportFile export =
                export((HEADINGS + times(10_001, at -> "P1,2025-01-25,ALARM," + at + " Elk St\n")).getBytes(UTF_8));
        Map<Mapping.Field, List<String>> columns =
                new HashMap<>(export.suggest(null).columns());
        columns.put(Mapping.Field.ID, List.of("Incident No"));
        assertThatThrownBy(() -> export.survey(export.suggest(null).withColumns(columns), rejects::add, rows -> {}))
                .hasMessageContaining("Over 10,000 different rows have the same id");
    }

    @Test
    void idsWithVeryManyStoredRowsAreComparedAFewAtATime() {
        List<PriorIncident> file = IntStream.range(0, 4)
                .mapToObj(at -> prior("P" + at, PriorIncident.OTHER))
                .toList();
        Batches batches = mock(Batches.class);
        when(batches.versions(any(), anyInt()))
                .thenAnswer(call -> call.<List<IncidentId>>getArgument(0).stream()
                        .flatMap(id -> Collections.nCopies(
                                id.value().equals("P3") ? 1 : 30_000,
                                new ImportedRow(
                                        1,
                                        true,
                                        prior(
                                                id.value(),
                                                id.value().equals("P3") ? PriorIncident.DOM : PriorIncident.OTHER)))
                                .stream())
                        .limit(call.<Integer>getArgument(1))
                        .toList());

        Overlap overlap = new OverlapSearch(batches, 2, Set.of(), Instant.EPOCH)
                .of(each -> file.forEach(row -> each.accept("2", row)));

        assertThat(overlap.records()).map(it -> it.id() + " " + it.change()).containsExactly("P3 RECODED");
    }

    private static PriorIncident prior(String id, String typeCode) {
        HistoryQuery place = new HistoryQuery(List.of(), List.of("14 Elk St"), List.of());
        return new PriorIncident(
                new IncidentId(id),
                PriorIncident.Kind.IMPORTED,
                typeCode,
                Instant.EPOCH,
                null,
                place,
                false,
                List.of(),
                null);
    }

    @Test
    void aMappingCannotMultiplyACell() throws IOException {
        ImportFile export = export((HEADINGS + ROW).getBytes(UTF_8));
        Mapping mapping = export.suggest(null)
                .withColumns(Map.of(
                        Mapping.Field.DATE, List.of("Date"), Mapping.Field.TYPE, Collections.nCopies(99, "Type")));
        assertThatThrownBy(() -> export.survey(mapping, rejects::add, rows -> {}))
                .hasMessageContaining("the same columns over and over");
    }
}

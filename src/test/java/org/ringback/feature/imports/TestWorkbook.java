package org.ringback.feature.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an XLSX file from its XML. */
public final class TestWorkbook {
    /** Wherever this stands in a part, {@link #bytes(String, int)} puts a long run. */
    public static final String RUN = "<RUN>";

    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> parts = new LinkedHashMap<>();

    /** @param sheets the rows of each, as XML */
    public TestWorkbook(String... sheets) {
        StringBuilder names = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int at = 1; at <= sheets.length; at++) {
            names.append("<sheet name='Calls %d' sheetId='%<d' r:id='r%<d'/>".formatted(at));
            targets.append("<Relationship Id='r%d' Target='worksheets/sheet%<d.xml'/>".formatted(at));
            with(
                    "xl/worksheets/sheet" + at + ".xml",
                    "<worksheet" + MAIN + "><sheetData>" + sheets[at - 1] + "</sheetData></worksheet>");
        }
        with(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPES
                        + "sharedStrings+xml'/></Types>");
        with(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATIONS + "'><sheets>" + names + "</sheets></workbook>");
        with("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
    }

    /** Lines of plain CSV as a sheet's rows, with numbers as numbers. */
    public static String rows(String csv) {
        StringBuilder rows = new StringBuilder();
        List<String> lines = csv.lines().toList();
        for (int row = 1; row <= lines.size(); row++) {
            rows.append("<row r='" + row + "'>");
            char column = 'A';
            for (String cell : lines.get(row - 1).split(",", -1)) {
                rows.append("<c r='" + column++ + row
                        + (cell.matches("[\\d.]+")
                                ? "'><v>" + cell + "</v></c>"
                                : "' t='inlineStr'><is><t>" + cell + "</t></is></c>"));
            }
            rows.append("</row>");
        }
        return rows.toString();
    }

    public TestWorkbook with(String part, String content) {
        parts.put(part, content);
        return this;
    }

    public TestWorkbook withStrings(String items) {
        return with("xl/sharedStrings.xml", "<sst" + MAIN + ">" + items + "</sst>");
    }

    public byte[] bytes() {
        return bytes("", 0);
    }

    public byte[] bytes(String piece, int thousands) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] thousand = piece.repeat(1000).getBytes(UTF_8);
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                String[] halves = part.getValue().split(RUN, 2);
                zip.write(halves[0].getBytes(UTF_8));
                if (halves.length == 2) {
                    for (int written = 0; written < thousands; written++) {
                        zip.write(thousand);
                    }
                    zip.write(halves[1].getBytes(UTF_8));
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}

package org.ringback.feature.imports.reader;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/**
 * The rows of an XLSX file, as text. A date comes as Excel's number for it. The spreadsheet libraries hold a cell, and
 * all the shared strings, in memory whatever their size, which is why this reads the XML itself.
 */
final class Workbook implements Table.Source {
    private static final int MOST_SHEETS = 1000;
    private static final int LONGEST_NAME = 500;
    private static final int LONGEST_NUMBER = 200;

    private final List<Sheet> sheets = new ArrayList<>();

    /** From a sheet's id to its part. */
    private final Map<String, String> parts = new HashMap<>();

    private final Path file;
    private final Zip zip;
    private String main = "xl/workbook.xml";
    private String stringsPart = "";
    private boolean from1904;
    private @Nullable SharedStrings strings;

    private record Sheet(String name, String id) {}

    private Workbook(Path file, Zip zip) {
        this.file = file;
        this.zip = zip;
    }

    static Workbook open(Path file, Runnable checkpoint) {
        try {
            Workbook book = new Workbook(file, new Zip(file, checkpoint));
            try {
                book.readTypes();
                book.readSheets();
                book.readParts();
                return book;
            } catch (IOException | XMLStreamException | RuntimeException fault) {
                book.close();
                throw fault;
            }
        } catch (IOException | XMLStreamException | IllegalArgumentException fault) {
            throw new Failure("It is a ZIP archive or a damaged workbook. Unpack it, or save it again as XLSX or CSV.");
        }
    }

    private void readTypes() throws IOException, XMLStreamException {
        try (XmlPart xml = zip.open("[Content_Types].xml")) {
            while (xml.nextWithin(0)) {
                String type = xml.is("Override") ? xml.attribute("ContentType") : "";
                if (type.endsWith(".sheet.main+xml") || type.endsWith(".sheet.macroEnabled.main+xml")) {
                    main = resolved("", name(xml, "PartName"));
                } else if (type.endsWith(".sharedStrings+xml")) {
                    stringsPart = resolved("", name(xml, "PartName"));
                }
            }
        }
    }

    private void readSheets() throws IOException, XMLStreamException {
        try (XmlPart xml = zip.open(main)) {
            while (xml.nextWithin(0)) {
                if (xml.is("workbookPr")) {
                    from1904 |= xml.attribute("date1904").matches("(?i)1|true");
                } else if (xml.is("sheet")) {
                    sheets.add(new Sheet(name(xml, "name"), name(xml, "id")));
                }
                if (sheets.size() > MOST_SHEETS) {
                    throw new Failure("It has over 1,000 sheets. Save those to be imported in files of their own.");
                }
            }
        }
    }

    private void readParts() throws IOException, XMLStreamException {
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        sheets.forEach(sheet -> parts.put(sheet.id, ""));
        try (XmlPart xml = zip.open(folder + "_rels/" + main.substring(folder.length()) + ".rels")) {
            while (xml.nextWithin(0)) {
                if (xml.is("Relationship") && parts.containsKey(xml.attribute("Id"))) {
                    parts.put(xml.attribute("Id"), resolved(folder, name(xml, "Target")));
                }
            }
        }
    }

    private static String name(XmlPart xml, String attribute) throws XMLStreamException {
        String name = xml.attribute(attribute);
        if (name.length() > LONGEST_NAME) {
            throw new XMLStreamException("a name is too long");
        }
        return name;
    }

    private static String resolved(String folder, String target) {
        return target.startsWith("/") ? target.substring(1) : folder + target;
    }

    @Override
    public List<String> names() {
        return sheets.stream().map(Sheet::name).toList();
    }

    @Override
    public boolean from1904() {
        return from1904;
    }

    @Override
    public void read(int index, Predicate<FileRow> visitor) throws IOException {
        Sheet sheet = sheets.get(index);
        try (XmlPart xml = zip.open(parts.getOrDefault(sheet.id, ""))) {
            int line = 0;
            boolean wanted = true;
            while (wanted && xml.nextWithin(0)) {
                // A sheet's drawings have rows too, further down.
                if (xml.is("row") && xml.depth() == 3) {
                    line = xml.attribute("r").isEmpty() ? line + 1 : whole(xml.attribute("r"));
                    wanted = visitor.test(new FileRow(sheets.size() > 1 ? sheet.name : "", line, cells(xml), null));
                }
            }
        } catch (XMLStreamException | IllegalArgumentException fault) {
            throw new Failure("It is a damaged workbook", fault);
        }
    }

    private List<String> cells(XmlPart xml) throws IOException, XMLStreamException {
        List<String> cells = new ArrayList<>();
        int column = -1;
        int length = 0;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            if (xml.is("c")) {
                column = column(xml.attribute("r"), column + 1);
                String text = value(xml);
                length += text.length();
                if (length > FileRow.LONGEST) {
                    throw XmlPart.tooLong();
                }
                if (!text.isEmpty()) {
                    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
                    cells.set(column, text);
                }
            }
        }
        return cells;
    }

    /** From 0, of a reference such as AB12. */
    private static int column(String reference, int otherwise) throws XMLStreamException {
        int number = 0;
        for (int at = 0; at < reference.length() && number <= FileRow.MOST_CELLS; at++) {
            char letter = Character.toUpperCase(reference.charAt(at));
            number = letter >= 'A' && letter <= 'Z' ? number * 26 + letter - 'A' + 1 : number;
        }
        int column = number == 0 ? otherwise : number - 1;
        if (column >= FileRow.MOST_CELLS) {
            throw new XMLStreamException("a cell lies beyond the last column, XFD");
        }
        return column;
    }

    private String value(XmlPart xml) throws IOException, XMLStreamException {
        String type = xml.attribute("t");
        String value = "";
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            if (xml.is(type.equals("inlineStr") ? "is" : "v")) {
                value = xml.is("is") ? xml.richText() : xml.text();
            }
        }
        return switch (value.isEmpty() ? "e" : type) {
            case "e" -> "";
            case "s" -> strings().get(whole(value));
            case "b" -> value.equals("1") ? "true" : value.equals("0") ? "false" : "";
            case "n", "" -> number(value);
            default -> value;
        };
    }

    private static String number(String value) {
        try {
            BigDecimal number = value.length() > LONGEST_NUMBER ? null : new BigDecimal(value);
            return number != null && Math.abs((long) number.scale()) < 100
                    ? number.stripTrailingZeros().toPlainString()
                    : value;
        } catch (NumberFormatException noNumber) {
            return "";
        }
    }

    private static int whole(String digits) throws XMLStreamException {
        try {
            return Math.toIntExact(Long.parseUnsignedLong(digits));
        } catch (NumberFormatException | ArithmeticException impossible) {
            throw new XMLStreamException("a row or a string has an impossible number");
        }
    }

    /** Its scratch files go beside the workbook if they can, since the temporary folder may be in memory. */
    private SharedStrings strings() throws IOException, XMLStreamException {
        if (strings == null) {
            Path beside = file.toAbsolutePath().resolveSibling("");
            Path folder = Files.isWritable(beside) ? beside : Path.of(System.getProperty("java.io.tmpdir"));
            // A string's text and offset take less than twice its XML.
            if (2 * zip.size(stringsPart) > Files.getFileStore(folder).getUsableSpace()) {
                throw new Failure("There is too little room to unpack it in " + folder + ".");
            }
            strings = new SharedStrings(zip.open(stringsPart), folder);
        }
        return strings;
    }

    @Override
    public void close() throws IOException {
        try (zip) {
            if (strings != null) {
                strings.close();
            }
        }
    }
}

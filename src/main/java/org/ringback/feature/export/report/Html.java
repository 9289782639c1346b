package org.ringback.feature.export.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.config.TextFile;
import org.ringback.feature.export.withhold.Redactor;

/** Writes a page that needs no other file and runs no script. Only {@link #markup} writes anything unescaped. */
final class Html {

    private static final String STYLE = TextFile.builtIn("/record.css");

    private final Writer out;

    Html(Writer out) {
        this.out = out;
    }

    /** @param footer is at the foot of each printed page */
    void begin(String title, String footer) throws IOException {
        markup("""
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        element("title", title);
        String plain = footer.replaceAll("[^\\p{L}\\p{N} ,.:-]", "");
        markup("<style>\n" + STYLE + "@page { @bottom-left { content: \"" + plain + "\"; } }\n</style>\n");
    }

    void markup(String html) throws IOException {
        out.write(html);
    }

    /** @param tag with its attributes */
    void element(String tag, String text) throws IOException {
        markup("<" + tag + ">" + escaped(text) + "</" + tag.split(" ", 2)[0] + ">\n");
    }

    /** @param pairs names and values by turns. One with no value is left out. */
    void facts(@Nullable Object... pairs) throws IOException {
        markup("<dl>\n");
        for (int at = 0; at < pairs.length; at += 2) {
            String value = Objects.toString(pairs[at + 1], "");
            if (!value.isEmpty()) {
                markup("<div><dt>" + escaped(String.valueOf(pairs[at])) + "</dt><dd dir=\"auto\">" + escaped(value)
                        + "</dd></div>\n");
            }
        }
        markup("</dl>\n");
    }

    /**
     * Writes nothing if there are no items.
     *
     * @param columns their headings, with a bar between
     */
    <T> void table(String title, String columns, List<T> items, Function<T, Stream<@Nullable Object>> cells)
            throws IOException {
        if (items.isEmpty()) {
            return;
        }
        element("h3", title);
        List<String> headings = List.of(columns.split("\\|", -1));
        markup("<table><thead><tr>");
        for (String heading : headings) {
            element("th scope=\"col\" class=\"" + heading.split(" ", 2)[0].toLowerCase(Locale.ROOT) + "\"", heading);
        }
        markup("</tr></thead><tbody>\n");
        for (T item : items) {
            markup(cells.apply(item)
                    .map(cell -> "<td dir=\"auto\">" + escaped(Objects.toString(cell, "")) + "</td>")
                    .collect(joining("", "<tr>", "</tr>\n")));
        }
        markup("</tbody></table>\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\b", "⌫")
                .replace(Redactor.MARK, "<mark>" + Redactor.MARK + "</mark>");
    }
}

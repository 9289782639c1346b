package org.ringback.feature.cad.eido;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes people's words safe to put in XML or HTML. */
final class Markup {
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\p{Cs}\\uFFFE\\uFFFF]");

    private Markup() {}

    static String escape(String text) {
        return NOT_XML.matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    /** Nothing, for no value. */
    static String element(String name, @Nullable Object value) {
        return value == null ? "" : "<" + name + ">" + escape(value.toString()) + "</" + name + ">";
    }
}

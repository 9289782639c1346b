package org.ringback.core.address;

import java.util.List;
import java.util.regex.Pattern;

/** A replacement that is compiled once, since an import reads addresses by the million. */
record Rewrite(Pattern pattern, String replacement) {

    Rewrite(String regex, String replacement) {
        this(Pattern.compile(regex), replacement);
    }

    static String all(List<Rewrite> rewrites, String text) {
        String result = text;
        for (Rewrite rewrite : rewrites) {
            result = rewrite.of(result);
        }
        return result;
    }

    String of(String text) {
        return pattern.matcher(text).replaceAll(replacement);
    }
}

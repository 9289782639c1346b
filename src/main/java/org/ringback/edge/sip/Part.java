package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.message.SIPMessage;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Headers and a body: a SIP message, or one part of a multipart body. JAIN-SIP's own splitter takes the boundary for
 * a regular expression, fails on a folded header and does not descend, so this one reads the bytes. Nothing here
 * throws.
 *
 * @param body one character for each byte
 */
public record Part(List<String> lines, String body) {
    /** Carriers nest two deep. */
    public static final int DEEPEST = 8;

    private static final Pattern BLANK_LINE = Pattern.compile("(?:^|\\r?\\n)\\r?\\n");
    private static final Pattern BOUNDARY = Pattern.compile("(?i)boundary\\s*=\\s*(?:\"([^\"]+)\"|([^;\\s]+))");
    private static final Pattern FIRST_DELIMITER = Pattern.compile("(?m)^--(\\S{1,70})\\s*$");
    private static final Pattern SDP = Pattern.compile("(?m)^v=0\\r?\\n(?:[a-z]=[^\\r\\n]*+(?:\\r?\\n|\\z))++");
    private static final Map<String, String> COMPACT = Map.of("From", "f", "To", "t", "Content-Type", "c");

    static Part of(byte[] message) {
        return of(new String(message, ISO_8859_1).stripLeading());
    }

    public static Part of(String text) {
        Matcher blank = BLANK_LINE.matcher(text);
        boolean hasBody = blank.find();
        String head = hasBody ? text.substring(0, blank.start()) : text;
        return new Part(
                head.replaceAll("\\r?\\n[ \\t]+", " ").lines().toList(), hasBody ? text.substring(blank.end()) : "");
    }

    List<String> headers(String name) {
        List<String> values = new ArrayList<>();
        for (String line : lines) {
            String[] halves = line.split(":", 2);
            String given = halves[0].strip();
            if (halves.length == 2 && (given.equalsIgnoreCase(name) || given.equalsIgnoreCase(COMPACT.get(name)))) {
                values.add(halves[1].strip());
            }
        }
        return values;
    }

    public String header(String name) {
        return headers(name).stream().findFirst().orElse("");
    }

    /** Every value of a header that may be a list. A comma inside quotes or angle brackets divides nothing. */
    List<String> listed(String name) {
        List<String> values = new ArrayList<>();
        for (String header : headers(name)) {
            int start = 0;
            char closer = 0;
            for (int at = 0; at <= header.length(); at++) {
                char next = at < header.length() ? header.charAt(at) : ',';
                if (next == ',' && (closer == 0 || at == header.length())) {
                    values.add(header.substring(start, at).strip());
                    start = at + 1;
                } else if (next == closer) {
                    closer = 0;
                } else if (closer == 0 && (next == '"' || next == '<')) {
                    closer = next == '<' ? '>' : '"';
                }
            }
        }
        return values;
    }

    boolean isOfType(String fragment) {
        return header("Content-Type").split(";", -1)[0].toLowerCase(Locale.ROOT).contains(fragment);
    }

    public byte[] bytes() {
        byte[] raw = body.getBytes(ISO_8859_1);
        try {
            return header("Content-Transfer-Encoding").equalsIgnoreCase("base64")
                    ? Base64.getMimeDecoder().decode(raw)
                    : raw;
        } catch (IllegalArgumentException notBase64) {
            return raw;
        }
    }

    /** The body of a message that JAIN-SIP has parsed, with its type. */
    public static Part bodyOf(SIPMessage message) {
        byte[] body = message.getRawContent();
        return new Part(
                message.getContentTypeHeader() == null
                        ? List.of()
                        : List.of(message.getContentTypeHeader().toString().strip()),
                body == null ? "" : new String(body, ISO_8859_1));
    }

    /** The first so many, one level down in a multipart body, or none if it cannot be split. */
    public List<Part> children(int most) {
        return delimiter().map(it -> split(it, most)).orElse(List.of());
    }

    /** The parts that are not themselves multipart, in order. */
    List<Part> leaves() {
        return leaves(0).toList();
    }

    /** The media offer or answer, found by its own lines even where the multipart around it is broken. */
    public Optional<String> sdp() {
        return Stream.concat(
                        leaves(0)
                                .filter(part -> part.isOfType("/sdp"))
                                .map(part -> new String(part.bytes(), ISO_8859_1)),
                        Stream.of(body))
                .flatMap(text -> SDP.matcher(text).results())
                .map(found -> found.group().stripTrailing() + "\r\n")
                .findFirst();
    }

    private Stream<Part> leaves(int depth) {
        Optional<String> delimiter = isOfType("multipart/") && depth < DEEPEST ? delimiter() : Optional.empty();
        return delimiter
                .map(it -> split(it, Integer.MAX_VALUE).stream().flatMap(part -> part.leaves(depth + 1)))
                .orElseGet(() -> Stream.of(this));
    }

    /** The one that the header names, or failing that the one that the body uses. */
    private Optional<String> delimiter() {
        Matcher named = BOUNDARY.matcher(header("Content-Type"));
        return (named.find()
                        ? Optional.of("--" + requireNonNullElse(named.group(1), named.group(2)))
                        : Optional.<String>empty())
                .filter(body::contains)
                .or(() -> FIRST_DELIMITER.matcher(body).results().findFirst().map(found -> "--" + found.group(1)));
    }

    private List<Part> split(String delimiter, int most) {
        Matcher line = Pattern.compile("(?:\\A|\\r?\\n)" + Pattern.quote(delimiter) + "(--)?[ \\t]*(?=\\r?\\n|\\z)")
                .matcher(body);
        List<Part> parts = new ArrayList<>();
        int start = -1;
        while (line.find()) {
            if (start >= 0) {
                parts.add(after(body.substring(start, line.start())));
            }
            if (line.group(1) != null || parts.size() == most) {
                return parts;
            }
            start = line.end();
        }
        // The closing delimiter is missing, and what came before it may still be whole.
        if (start >= 0) {
            parts.add(after(body.substring(start)));
        }
        return parts;
    }

    private static Part after(String text) {
        return of(text.replaceFirst("^\\r?\\n", ""));
    }
}

package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.core.text.TextEvent;
import org.ringback.edge.sip.Part;
import org.ringback.engine.port.TextInbox;

/**
 * What a message holds, once CPIM (RFC 3862) and multipart are unwrapped.
 *
 * @param composing how long a typing notice (RFC 3994) lasts, which is zero for "idle"
 * @param refusals what was left out
 */
record Contents(List<String> texts, List<Part> pictures, List<Duration> composing, List<Refusal> refusals) {
    static final List<String> PICTURES =
            List.of("image/jpeg", "image/png", "image/gif", "image/webp", "image/heic", "image/bmp");
    static final String COMPOSING = "application/im-iscomposing+xml";
    static final int MOST_PARTS = 20;

    /** RFC 3994, section 3.3. */
    private static final int USUAL_REFRESH_SECONDS = 120;

    private static final int LONGEST_NOTICE = 4096;
    private static final Pattern ACTIVE = Pattern.compile("[<:]state>\\s*active\\s*<");
    private static final Pattern REFRESH = Pattern.compile("[<:]refresh>\\s*([1-9]\\d{0,2})\\s*<");
    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([a-z0-9][\\w.:-]{0,39})");
    private static final Pattern QUOTED = Pattern.compile("=(?:\\r?\\n|(\\p{XDigit}{2}))");
    /** A picture message's layout, a delivery notice, and what the location readers take. */
    private static final Pattern NOT_FOR_PEOPLE =
            Pattern.compile("application/(smil|pidf\\+xml|emergencycalldata\\..*)|message/imdn\\+xml");

    /** SIP and MSRP give both codes the same meaning. */
    enum Refusal {
        LONG_TEXT(413, "Text too long", "a text of over " + TextEvent.LONGEST_MESSAGE + " characters"),
        LARGE_PICTURE(413, "Picture too large", "a picture of over " + (TextInbox.LARGEST_PICTURE >> 20) + " MB"),
        MANY_PARTS(413, "Too many parts", "a message's parts beyond the first " + MOST_PARTS),
        UNKNOWN_TYPE(415, "Unsupported media type", "an attachment that is neither text nor a picture");

        final int code;
        final String comment;
        final String what;

        Refusal(int code, String comment, String what) {
            this.code = code;
            this.comment = comment;
            this.what = what;
        }
    }

    static Contents of(Part body) {
        Contents contents = new Contents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<Part> leaves = new ArrayList<>();
        unwrap(body, 0, leaves);
        leaves.stream().limit(MOST_PARTS).forEach(contents::add);
        if (leaves.size() > MOST_PARTS) {
            contents.refusals.add(Refusal.MANY_PARTS);
        }
        return contents;
    }

    /** Plain text where it has none, as MIME has it. */
    static String type(Part part) {
        String type = part.header("Content-Type").split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        return type.isEmpty() ? "text/plain" : type;
    }

    String text() {
        return String.join("\n", texts);
    }

    /** A message is refused only if none of it could be taken. */
    Optional<Refusal> refusal() {
        return texts.isEmpty() && pictures.isEmpty() ? refusals.stream().findFirst() : Optional.empty();
    }

    private static void unwrap(Part part, int depth, List<Part> leaves) {
        String type = type(part);
        List<Part> inner = List.of();
        if (depth < Part.DEEPEST && type.equals("message/cpim")) {
            // Some senders run CPIM's headers and the content's together, as the examples in RFC 4975 do.
            Part outer = Part.of(part.body());
            inner = List.of(outer.header("Content-Type").isEmpty() ? contentOf(outer) : outer);
        } else if (depth < Part.DEEPEST && type.startsWith("multipart/")) {
            inner = part.children(MOST_PARTS + 1);
        }
        if (inner.isEmpty()) {
            leaves.add(part);
        } else if (type.equals("multipart/alternative")) {
            unwrap(
                    inner.stream()
                            .min(Comparator.comparing(Contents::preference))
                            .orElseThrow(),
                    depth + 1,
                    leaves);
        } else {
            inner.stream()
                    .takeWhile(any -> leaves.size() <= MOST_PARTS)
                    .forEach(each -> unwrap(each, depth + 1, leaves));
        }
    }

    /** A sender that gave the content no headers would otherwise have its first lines taken for them. */
    private static Part contentOf(Part cpim) {
        Part content = Part.of(cpim.body());
        return content.lines().isEmpty() || !content.header("Content-Type").isEmpty()
                ? content
                : new Part(List.of(), cpim.body());
    }

    private static int preference(Part alternative) {
        String type = type(alternative);
        return type.equals("text/plain") ? 0 : type.matches("(text|image|multipart)/.*") ? 1 : 2;
    }

    private void add(Part part) {
        String type = type(part);
        if (type.equals(COMPOSING)) {
            composing.add(lapse(part.body().substring(0, Math.min(part.body().length(), LONGEST_NOTICE))));
        } else if (type.startsWith("text/")) {
            String text = decode(part);
            if (text().length() + texts.size() + text.length() > TextEvent.LONGEST_MESSAGE) {
                refusals.add(Refusal.LONG_TEXT);
            } else if (!text.isEmpty()) {
                texts.add(text);
            }
        } else if (PICTURES.contains(type)) {
            if (part.bytes().length > TextInbox.LARGEST_PICTURE) {
                refusals.add(Refusal.LARGE_PICTURE);
            } else {
                pictures.add(part);
            }
        } else if (!NOT_FOR_PEOPLE.matcher(type).matches()) {
            refusals.add(Refusal.UNKNOWN_TYPE);
        }
    }

    private static Duration lapse(String notice) {
        Matcher refresh = REFRESH.matcher(notice);
        return ACTIVE.matcher(notice).find()
                ? Duration.ofSeconds(refresh.find() ? Integer.parseInt(refresh.group(1)) : USUAL_REFRESH_SECONDS)
                : Duration.ZERO;
    }

    private static String decode(Part part) {
        Matcher named = CHARSET.matcher(part.header("Content-Type"));
        // Gateways label UTF-8 as ASCII, of which it is a superset.
        Charset charset = named.find() && Charset.isSupported(named.group(1)) ? Charset.forName(named.group(1)) : UTF_8;
        byte[] bytes = part.header("Content-Transfer-Encoding").equalsIgnoreCase("quoted-printable")
                ? QUOTED.matcher(part.body()).replaceAll(Contents::unquoted).getBytes(ISO_8859_1)
                : part.bytes();
        return new String(bytes, charset.equals(US_ASCII) ? UTF_8 : charset).replace("\uFEFF", "");
    }

    private static String unquoted(MatchResult code) {
        return code.group(1) == null
                ? ""
                : Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)));
    }
}

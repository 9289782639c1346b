package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import gov.nist.javax.sip.message.SIPMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.edge.sip.Part;

/** A session description (RFC 8866), kept as its lines, so that all but the text's sections pass through unchanged. */
record Sdp(List<String> session, List<Media> media) {
    /** Asterisk takes none that is larger, and one is read while a voice call waits. */
    private static final int LARGEST = 32_000;

    private static final Pattern ORIGIN = Pattern.compile("(o=\\S+ \\S+ )(\\d{1,18})( .*)");

    /** One {@code m=} line and those below it. */
    record Media(List<String> lines) {
        String kind() {
            return field(0);
        }

        /** 0 for one that is declined, or cannot be read. */
        int port() {
            String port = field(1).split("/", 2)[0];
            return port.matches("\\d{1,5}") && Integer.parseInt(port) <= 0xFFFF ? Integer.parseInt(port) : 0;
        }

        String protocol() {
            return field(2).toUpperCase(Locale.ROOT);
        }

        /** What follows the prefix, in each line that has it. */
        Stream<String> values(String prefix) {
            return lines.stream()
                    .filter(line -> line.startsWith(prefix))
                    .map(line -> line.substring(prefix.length()).strip());
        }

        Media declined() {
            return new Media(List.of("m=" + kind() + " 0 " + field(2) + " " + field(3)));
        }

        private String field(int index) {
            String[] fields = lines.get(0).substring(2).split(" +", -1);
            return index < fields.length ? fields[index] : "";
        }
    }

    static Optional<Sdp> of(SIPMessage message) {
        return message.getRawContent() == null
                ? Optional.empty()
                : Part.bodyOf(message)
                        .sdp()
                        .filter(text -> text.length() <= LARGEST)
                        .map(Sdp::parse);
    }

    static Sdp parse(String text) {
        List<List<String>> sections = new ArrayList<>();
        sections.add(new ArrayList<>());
        text.lines().forEach(line -> {
            if (line.startsWith("m=")) {
                sections.add(new ArrayList<>());
            }
            sections.get(sections.size() - 1).add(line);
        });
        return new Sdp(
                sections.get(0), sections.stream().skip(1).map(Media::new).toList());
    }

    /** The address as an {@code o=} or {@code c=} line gives it. */
    static String address(String host) {
        return (host.contains(":") ? "IN IP6 " : "IN IP4 ") + host;
    }

    boolean hasAudio() {
        return media.stream().anyMatch(each -> each.kind().equals("audio") && each.port() != 0);
    }

    /** Sections are put only in the place of one of their own kind, so no other can be lost. */
    Sdp with(Map<Integer, Media> byIndex) {
        List<Media> changed = new ArrayList<>(media);
        byIndex.forEach((index, section) -> {
            if (index < media.size() && media.get(index).kind().equals(section.kind())) {
                changed.set(index, section);
            }
        });
        return new Sdp(session, changed);
    }

    long version() {
        return session.stream()
                .map(ORIGIN::matcher)
                .filter(Matcher::matches)
                .mapToLong(origin -> Long.parseLong(origin.group(2)))
                .findFirst()
                .orElse(0);
    }

    Sdp withVersion(long version) {
        return new Sdp(
                session.stream()
                        .map(line ->
                                line.startsWith("o=") ? ORIGIN.matcher(line).replaceFirst("$1" + version + "$3") : line)
                        .toList(),
                media);
    }

    void putIn(SIPMessage message) {
        message.setMessageContent("application", "sdp", toString().getBytes(ISO_8859_1));
    }

    @Override
    public String toString() {
        return Stream.concat(session.stream(), media.stream().flatMap(each -> each.lines().stream()))
                .collect(Collectors.joining("\r\n", "", "\r\n"));
    }

    /** Numbers the descriptions that one party is sent, so that the version rises when they change (RFC 3264, 8). */
    static final class Versions {
        private @Nullable Sdp last;
        private long version = -1;

        Sdp stamp(Sdp next) {
            Sdp content = next.withVersion(0);
            version = Math.max(next.version(), content.equals(last) ? version : version + 1);
            last = content;
            return next.withVersion(version);
        }
    }
}

package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.edge.sip.Peers;
import org.ringback.edge.sip.rtt.RttFormat;

/**
 * What the other end's SDP says of one stream of text.
 *
 * @param index its place among the {@code m=} lines
 * @param media only the lines that bear on the answer, with those that it takes from the session
 */
record TextOffer(int index, Sdp.Media media) {
    /** Two of these fit in the room that the door leaves below Asterisk's limit on a message. */
    private static final int LONGEST_TOKEN = 800;

    private static final String NONE = "none";
    private static final Pattern DIRECTION = Pattern.compile("a=(sendrecv|sendonly|recvonly|inactive)");
    private static final Pattern WANTED =
            Pattern.compile("(?i)a=(rtpmap:\\d+ +(t140|red)/.*|fmtp:\\d+ .*cps=.*|setup:.*)");
    private static final Pattern CPS = Pattern.compile("(?i).*\\bcps=([1-9]\\d{0,5}).*");
    private static final Set<String> PLAIN = Set.of("*", "text/*", "text/plain");

    /** The first live stream of each kind, or a later one that has no encryption which Ringback lacks. */
    static List<TextOffer> in(Sdp sdp) {
        List<TextOffer> offers = new ArrayList<>();
        for (String kind : List.of("text", "message")) {
            IntStream.range(0, sdp.media().size())
                    .filter(at -> sdp.media().get(at).kind().equals(kind)
                            && sdp.media().get(at).port() != 0)
                    .mapToObj(at -> reduced(sdp, at))
                    .min(Comparator.comparing(offer -> !offer.hasKnownProtocol()))
                    .ifPresent(offers::add);
        }
        return offers;
    }

    private static TextOffer reduced(Sdp sdp, int index) {
        Sdp.Media whole = sdp.media().get(index);
        List<String> inherited =
                Stream.concat(whole.lines().stream(), sdp.session().stream()).toList();
        List<String> lines = new ArrayList<>(whole.lines().subList(0, 1));
        inherited.stream().filter(line -> line.startsWith("c=")).limit(1).forEach(lines::add);
        inherited.stream().filter(DIRECTION.asMatchPredicate()).limit(1).forEach(lines::add);
        whole.lines().stream().filter(WANTED.asMatchPredicate()).limit(8).forEach(lines::add);
        // The path is only ever compared with the one before.
        whole.values("a=path:").limit(1).forEach(path -> lines.add("a=path:" + path.hashCode()));
        whole.values("a=accept-types:").limit(1).forEach(types -> {
            boolean plain =
                    Stream.of(types.toLowerCase(Locale.ROOT).split("[ ;]", -1)).anyMatch(PLAIN::contains);
            boolean cpim = types.toLowerCase(Locale.ROOT).startsWith("message/cpim");
            lines.add("a=accept-types:" + (plain && !cpim ? "text/plain" : "message/cpim"));
        });
        return new TextOffer(index, new Sdp.Media(lines));
    }

    /** Fit for a Via's parameter, and never empty. */
    static String token(List<TextOffer> offers) {
        String token = offers.stream()
                .map(offer -> offer.index + "\n" + String.join("\n", offer.media.lines()))
                .map(text -> Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(ISO_8859_1)))
                .filter(each -> each.length() <= LONGEST_TOKEN)
                .collect(Collectors.joining("."));
        return token.isEmpty() ? NONE : token;
    }

    static List<TextOffer> ofToken(String token) {
        return Stream.of(token.split("\\.", -1))
                .filter(each -> !each.equals(NONE))
                .map(each -> new String(Base64.getUrlDecoder().decode(each), ISO_8859_1)
                        .lines()
                        .toList())
                .map(lines ->
                        new TextOffer(Integer.parseInt(lines.get(0)), new Sdp.Media(lines.subList(1, lines.size()))))
                .toList();
    }

    boolean isRtt() {
        return media.kind().equals("text");
    }

    boolean hasKnownProtocol() {
        return (isRtt() ? Set.of("RTP/AVP", "RTP/AVPF") : Set.of("TCP/MSRP", "TCP/TLS/MSRP"))
                .contains(media.protocol());
    }

    boolean isOverTls() {
        return media.protocol().contains("/TLS/");
    }

    /** RFC 4975, section 8.6: a peer that lists CPIM first wants all its messages wrapped in it. */
    boolean wantsCpim() {
        return value("a=accept-types:").equals("message/cpim");
    }

    String value(String prefix) {
        return media.values(prefix).findFirst().orElse("");
    }

    /** Empty for a name, since none is ever looked up. */
    Optional<InetSocketAddress> address() {
        String connection = value("c=");
        String host = connection.substring(connection.lastIndexOf(' ') + 1);
        return Peers.isAddress(host) ? Optional.of(new InetSocketAddress(host, media.port())) : Optional.empty();
    }

    /** RFC 2543 put a stream on hold with the address 0.0.0.0. */
    boolean hasNoAddress() {
        return address().filter(it -> it.getAddress().isAnyLocalAddress()).isPresent();
    }

    boolean receives() {
        return !hasNoAddress()
                && !media.lines().contains("a=sendonly")
                && !media.lines().contains("a=inactive");
    }

    boolean sends() {
        return !media.lines().contains("a=recvonly") && !media.lines().contains("a=inactive");
    }

    Optional<RttFormat> format() {
        return payload("t140")
                .map(t140 -> new RttFormat(
                        t140,
                        payload("red").orElse(null),
                        media.values("a=fmtp:" + t140 + " ")
                                .map(CPS::matcher)
                                .filter(Matcher::matches)
                                .mapToInt(cps -> Integer.parseInt(cps.group(1)))
                                .findFirst()
                                .orElse(RttFormat.USUAL_CPS)));
    }

    private Optional<Integer> payload(String name) {
        return media.values("a=rtpmap:")
                .filter(map -> map.matches("(?i)\\d{1,3} +" + name + "/.*"))
                .map(map -> Integer.valueOf(map.split(" ", 2)[0]))
                .filter(number -> number < 128)
                .findFirst();
    }
}

package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoop;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.Words;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.edge.sip.Flow;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.edge.sip.Peers;
import org.ringback.edge.sip.TextSide;
import org.ringback.engine.Endpoint;
import org.ringback.engine.port.TextInbox;

/**
 * Sends replies and text-backs by SIP MESSAGE, one at a time to each person (RFC 3428). It belongs to the event loop.
 */
final class MessagesOut {
    static final int MOST_WAITING = 1_000;

    /** With its headers, a request then stays within the 1,300 bytes of RFC 3428, section 8. */
    private static final int LARGEST_BODY = 700;

    private static final int LONGEST_URI = 500;
    private static final List<String> PLAIN_TEXT = List.of("Content-Type: text/plain;charset=UTF-8");

    /** The last line that waits for each person. */
    private final Map<String, CompletableFuture<Integer>> last = new HashMap<>();

    private final FrontDoorSettings settings;
    private final Peers peers;
    private final UserAgent sip;
    private final TextInbox inbox;
    private final EventLoop loop;
    private int waiting;

    private record Route(Flow flow, String caller, String centre) {}

    MessagesOut(FrontDoorSettings settings, UserAgent sip, TextInbox inbox, EventLoop loop) {
        this.settings = settings;
        this.peers = new Peers(settings.peers());
        this.sip = sip;
        this.inbox = inbox;
        this.loop = loop;
    }

    /** The way back to a message's sender. It is stored, so its form may not change. */
    static String replyTo(TextSide.Incoming message) {
        return Stream.of(
                        message.from().token(),
                        message.request().getFrom().getAddress().getURI().toString(),
                        message.request().getTo().getAddress().getURI().toString())
                .map(each -> each.length() > LONGEST_URI ? "sip:anonymous@anonymous.invalid" : each.replace(" ", "%20"))
                .collect(Collectors.joining(" "));
    }

    void send(Effect.SendText line) {
        Route route = (line.replyTo() == null ? onTheTrunk(line.to()) : back(line.replyTo())).orElse(null);
        if (route == null) {
            inbox.accept(TextEvent.Delivered.refused(
                    line,
                    line.replyTo() == null
                            ? "frontDoor.text.trunk is not set"
                            : "its gateway is no longer among the peers"));
        } else if (waiting >= MOST_WAITING) {
            inbox.accept(TextEvent.Delivered.refused(line, "too many lines are waiting for the provider"));
        } else {
            waiting++;
            CompletableFuture<Integer> status = last.getOrDefault(route.caller(), CompletableFuture.completedFuture(0))
                    .thenComposeAsync(before -> send(route, line.text()), loop);
            last.put(route.caller(), status);
            status.whenCompleteAsync(
                    (code, bug) -> {
                        waiting--;
                        last.remove(route.caller(), status);
                        inbox.accept(
                                bug != null
                                        ? TextEvent.Delivered.refused(line, "Ringback met a fault")
                                        : outcome(line, code));
                    },
                    loop);
        }
    }

    private static TextEvent outcome(Effect.SendText line, int status) {
        if (status == UserAgent.NO_ANSWER) {
            return TextEvent.Delivered.refused(
                    line, "the provider did not answer in " + Words.seconds(UserAgent.GIVE_UP_AFTER));
        }
        return status / 100 == 2
                ? TextEvent.Delivered.taken(line)
                : TextEvent.Delivered.refused(line, "the provider refused it (SIP " + status + ")");
    }

    /** A long line goes as several messages, and stops at the first that is refused. */
    private CompletableFuture<Integer> send(Route route, String text) {
        int cut = cut(text);
        UserAgent.Destination to = new UserAgent.Destination(
                route.flow(),
                route.caller(),
                List.of(),
                "<" + route.centre() + ">;tag=" + UserAgent.newToken(),
                "<" + route.caller() + ">",
                UserAgent.newToken());
        return sip.request(Request.MESSAGE, to, PLAIN_TEXT, text.substring(0, cut), loop)
                .thenComposeAsync(
                        status -> status / 100 == 2 && cut < text.length()
                                ? send(route, text.substring(cut))
                                : CompletableFuture.completedFuture(status),
                        loop);
    }

    /** After a space where there is one, and never inside a character. */
    private static int cut(String text) {
        CharBuffer left = CharBuffer.wrap(text);
        UTF_8.newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(left, ByteBuffer.allocate(LARGEST_BODY), true);
        int space = text.lastIndexOf(' ', left.position() - 1);
        return left.hasRemaining() && space > 0 ? space + 1 : left.position();
    }

    private Optional<Route> back(String replyTo) {
        String[] parts = replyTo.split(" ", -1);
        return Flow.ofToken(parts[0])
                .filter(flow -> parts.length == 3 && peers.include(flow.host()))
                .map(flow -> new Route(
                        flow,
                        parts[1],
                        parts[2].matches("(?i)(sips?|tel):.*") ? parts[2] : "sip:911@" + settings.own(flow)));
    }

    private Optional<Route> onTheTrunk(@Nullable PhoneNumber to) {
        Endpoint trunk = settings.text().trunk();
        if (trunk == null || to == null) {
            return Optional.empty();
        }
        Flow flow = new Flow("udp", trunk.host(), trunk.port(), trunk.port());
        PhoneNumber from = PhoneNumber.parse(settings.text().number()).orElseThrow();
        return Optional.of(new Route(flow, uri(to, trunk), uri(from, settings.own(flow))));
    }

    private static String uri(PhoneNumber number, Endpoint at) {
        return "sip:" + (number.isNorthAmerican() ? "+1" : "") + number.digits() + "@" + at;
    }
}

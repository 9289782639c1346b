package org.ringback.edge.asterisk;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.edge.asterisk.cel.CelRow;

/**
 * Reads Asterisk's call log (CEL) over AMI. The dialplan sends the file's end in pieces, as the values of a
 * variable, so Ringback needs no access to Asterisk's disk.
 */
final class CallLog {
    static final String VARIABLE = "RINGBACK_LOG";

    private static final int PIECE = 4000;
    private static final int FIRST_WINDOW = 64_000;
    /** Some 25,000 calls. */
    private static final int WIDEST_WINDOW = 64_000_000;

    private static final int MOST_TRIES = 20;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Pattern PIECE_FORM = Pattern.compile("(?s)(\\d{1,18})\\|(.*)\\|");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");
    private static final String END = "end";

    private final String prefix = "log-" + UUID.randomUUID() + "-";
    private final BlockingQueue<Piece> pieces = new LinkedBlockingQueue<>();

    private record Piece(String request, String value) {}

    /** @param whole it goes back to the start of the file */
    private record Tail(List<CelRow> rows, boolean whole) {}

    /** The log cannot be had, though the link is up. */
    static final class Unreadable extends Exception {
        Unreadable(String why) {
            super(why);
        }
    }

    /** Takes one piece, from a VarSet event. Any thread may call this. */
    void received(String leg, String value) {
        if (leg.startsWith(prefix)) {
            pieces.add(new Piece(Channel.firstHalf(leg), value));
        }
    }

    /** The rows from a time on. Asterisk logs in order, so once this request's row is there, so is all before it. */
    List<CelRow> since(Instant from, AmiSession session) throws Unreadable {
        int window = FIRST_WINDOW;
        for (int request = 0; request < MOST_TRIES; request++) {
            Tail tail = tail(prefix + request, window, session);
            if (!tail.whole()
                    && (tail.rows().isEmpty() || !tail.rows().get(0).at().isBefore(from))) {
                if (window == WIDEST_WINDOW) {
                    return after(from, tail);
                }
                window *= 10;
            } else if (tail.rows().stream().anyMatch(row -> row.channelId().startsWith(prefix))) {
                return after(from, tail);
            }
        }
        throw new Unreadable("it is not being written as cel.conf and cel_custom.conf have it");
    }

    private static List<CelRow> after(Instant from, Tail tail) {
        return tail.rows().stream().filter(row -> !row.at().isBefore(from)).toList();
    }

    private Tail tail(String request, int window, AmiSession session) throws Unreadable {
        session.send(
                channels -> Optional.of(Actions.readCallLog(request, window)),
                () -> pieces.add(new Piece(request, END)));
        StringBuilder text = new StringBuilder();
        long first = -1;
        long count = 0;
        for (String value = next(request); !value.equals(END); value = next(request)) {
            Matcher piece = PIECE_FORM.matcher(value);
            first = first < 0 && piece.matches() ? Long.parseLong(piece.group(1)) : first;
            if (!piece.matches() || Long.parseLong(piece.group(1)) != first + PIECE * count++) {
                throw new Unreadable("a piece of it did not arrive");
            }
            text.append(ESCAPE.matcher(piece.group(2))
                    .replaceAll(
                            escape -> Matcher.quoteReplacement(escape.group(1).equals("n") ? "\n" : escape.group(1))));
        }
        return new Tail(CelRow.allIn(text.toString()), first <= 0);
    }

    private String next(String request) throws Unreadable {
        try {
            Piece piece = pieces.poll(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            if (piece != null) {
                return piece.request().equals(request) ? piece.value() : next(request);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        throw new Unreadable("the dialplan's ringback-call-log gave no answer");
    }
}

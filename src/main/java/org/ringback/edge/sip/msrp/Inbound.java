package org.ringback.edge.sip.msrp;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins one session's chunks into messages, within the limits. */
final class Inbound {
    static final int MOST_UNFINISHED = 16;
    static final Duration NEXT_CHUNK_WITHIN = Duration.ofSeconds(30);

    private static final int REMEMBERED = 100;
    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(?:\\d{1,18}|\\*)/(\\d{1,18}|\\*)");
    private static final Status BAD_RANGE = new Status(400, "Bad Byte-Range");
    private static final Status TOO_LARGE = new Status(413, "Message too large");
    private static final Status NO_ROOM = new Status(413, "Too many unfinished messages");

    /** What is to be said of a chunk. A report covers so many bytes. */
    record Outcome(Status status, OptionalInt report) {}

    private record Unfinished(Assembly assembly, Future<?> lapse) {}

    private record Seen(String id, int length, int hash) {}

    private final Map<String, Unfinished> unfinished = new LinkedHashMap<>();
    /** A sender that lost its connection may send a message again. Some give every message the same id. */
    private final Map<Seen, CompletableFuture<Status>> seen = new LinkedHashMap<>();

    private final MsrpSession.Listener listener;
    private final Assembly.Room room;
    private final ScheduledExecutorService loop;

    Inbound(MsrpSession.Listener listener, Assembly.Room room, ScheduledExecutorService loop) {
        this.listener = listener;
        this.room = room;
        this.loop = loop;
    }

    /** One SEND, while it is being read. */
    final class Chunk {
        private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        private final String id;
        private final Assembly assembly;
        private long offset;

        private Chunk(Frame.Head head) {
            id = head.header("Message-ID");
            Unfinished before = unfinished.remove(id);
            if (before != null) {
                before.lapse().cancel(false);
            }
            assembly = before == null ? new Assembly(room) : before.assembly();
            assembly.begin(head);
            String given = head.header("Byte-Range");
            Matcher range = RANGE.matcher(given.isEmpty() ? "1-*/*" : given);
            offset = range.matches() ? Long.parseLong(range.group(1)) - 1 : -1;
            if (offset < 0) {
                refuse(BAD_RANGE, "a message whose Byte-Range could not be read");
            } else if (offset > MsrpServer.LARGEST_MESSAGE
                    || (!range.group(2).equals("*") && Long.parseLong(range.group(2)) > MsrpServer.LARGEST_MESSAGE)) {
                refuseAsTooLarge();
            }
        }

        /** A refusal comes as soon as it is known, so that the sender can stop. */
        CompletableFuture<Outcome> outcome() {
            return outcome;
        }

        void add(String data) {
            if (outcome.isDone()) {
                return;
            }
            if (offset + data.length() > MsrpServer.LARGEST_MESSAGE) {
                refuseAsTooLarge();
            } else if (assembly.put((int) offset, data)) {
                offset += data.length();
            } else {
                refuse(NO_ROOM, "a large message, while too many others were arriving");
            }
        }

        void end(Frame.End end) {
            if (outcome.isDone()) {
                return;
            }
            if (end == Frame.End.LAST) {
                assembly.endAt((int) offset);
            }
            if (end == Frame.End.ABORTED) {
                refuse(Status.OK, "a message that its sender gave up");
            } else if (assembly.isWhole()) {
                deliver();
            } else if (unfinished.size() >= MOST_UNFINISHED) {
                refuse(NO_ROOM, "a message begun while " + MOST_UNFINISHED + " others were unfinished");
            } else {
                Future<?> lapse = loop.schedule(() -> lapse(id), NEXT_CHUNK_WITHIN.toSeconds(), TimeUnit.SECONDS);
                unfinished.put(id, new Unfinished(assembly, lapse));
                settle(Status.OK);
            }
        }

        /** The connection has gone in mid-chunk. */
        void breakOff() {
            if (!outcome.isDone()) {
                giveUp(assembly);
            }
        }

        private void deliver() {
            Message message = assembly.finish();
            int length = message.body().length();
            OptionalInt report = assembly.isReportWanted() ? OptionalInt.of(length) : OptionalInt.empty();
            // A SEND with no body only opens the connection, or keeps it alive.
            (length == 0 ? CompletableFuture.completedFuture(Status.OK) : once(id, message))
                    .thenAccept(status -> outcome.complete(
                            new Outcome(status, status.equals(Status.OK) ? report : OptionalInt.empty())));
        }

        private void refuseAsTooLarge() {
            refuse(TOO_LARGE, "a message of over " + (MsrpServer.LARGEST_MESSAGE >> 20) + " MB");
        }

        private void refuse(Status status, String what) {
            listener.refused(what);
            assembly.finish();
            settle(status);
        }

        private void settle(Status status) {
            outcome.complete(new Outcome(status, OptionalInt.empty()));
        }
    }

    Chunk begin(Frame.Head send) {
        return new Chunk(send);
    }

    /** No more chunks will come. */
    void close() {
        List.copyOf(unfinished.keySet()).forEach(this::lapse);
    }

    private CompletableFuture<Status> once(String id, Message message) {
        Seen key = new Seen(id, message.body().length(), message.body().hashCode());
        CompletableFuture<Status> before = id.isEmpty() ? null : seen.get(key);
        if (before != null && before.getNow(Status.OK).equals(Status.OK)) {
            return before;
        }
        CompletableFuture<Status> status = listener.received(message);
        seen.put(key, status);
        if (seen.size() > REMEMBERED) {
            seen.remove(seen.keySet().iterator().next());
        }
        return status;
    }

    private void lapse(String id) {
        Unfinished late = unfinished.remove(id);
        if (late != null) {
            late.lapse().cancel(false);
            giveUp(late.assembly());
        }
    }

    private void giveUp(Assembly assembly) {
        boolean begun = !assembly.isEmpty();
        Message start = assembly.finish();
        if (begun) {
            listener.cutShort(start);
        }
    }
}

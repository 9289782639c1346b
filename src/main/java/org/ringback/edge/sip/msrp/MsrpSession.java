package org.ringback.edge.sip.msrp;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Words;
import org.ringback.engine.Endpoint;

/** One conversation's messages. Its public methods may be called on any thread, and none waits. */
public final class MsrpSession {
    static final int MOST_UNANSWERED = 100;
    /** RFC 4975, section 7.1.1. */
    static final Duration ANSWER_WITHIN = Duration.ofSeconds(30);

    /** It is called on the event loop. */
    public interface Listener {
        /** A whole message. The sender gets no answer until this completes, which must be on the loop. */
        CompletableFuture<Status> received(Message message);

        /** The start of a message whose rest will not come. */
        void cutShort(Message start);

        /** @param what such as "a message of over 8 MB" */
        void refused(String what);

        void connected();

        /** @param why finishes the sentence "The connection was lost:" */
        void disconnected(String why);
    }

    /** Hears of a message once, or twice if a relay took it and then could not pass it on. */
    public interface Receipt {
        void taken();

        /** @param why as the end of a sentence */
        void failed(String why);
    }

    /** A message that was sent, or that waits for the connection. */
    private static final class Outgoing {
        final Message message;
        final Receipt receipt;
        final Set<String> unanswered = new HashSet<>();
        boolean written;

        Outgoing(Message message, Receipt receipt) {
            this.message = message;
            this.receipt = receipt;
        }

        boolean isTaken() {
            return written && unanswered.isEmpty();
        }
    }

    private final String id = Frames.newId();
    /** By Message-ID, oldest first. One that was taken stays for a while, in case a report follows. */
    private final Map<String, Outgoing> outgoing = new LinkedHashMap<>();

    private final EventLoop loop;
    private final Listener listener;
    private final Inbound inbound;
    private final Consumer<MsrpSession> whenClosed;
    private final boolean secure;
    private final String uri;

    private @Nullable Channel channel;
    private String remotePath = "";
    private boolean closed;

    MsrpSession(
            EventLoop loop,
            Endpoint address,
            boolean secure,
            Listener listener,
            Assembly.Room room,
            Consumer<MsrpSession> whenClosed) {
        this.loop = loop;
        this.secure = secure;
        this.listener = listener;
        this.whenClosed = whenClosed;
        inbound = new Inbound(listener, room, loop);
        uri = (secure ? "msrps://" : "msrp://") + address + "/" + id + ";tcp";
    }

    /** For the SDP's path. Whoever knows it can take the session, so it is never logged. */
    public String uri() {
        return uri;
    }

    public void send(Message message, Receipt receipt) {
        loop.execute(() -> {
            if (closed) {
                receipt.failed("the conversation has ended");
            } else if (outgoing.size() >= MOST_UNANSWERED && !forgetOneTaken()) {
                receipt.failed("too many lines are waiting for the provider");
            } else {
                String messageId = Frames.newId();
                outgoing.put(messageId, new Outgoing(message, receipt));
                loop.schedule(
                        () -> failIfWaiting(
                                messageId, "the provider did not answer in " + Words.seconds(ANSWER_WITHIN)),
                        ANSWER_WITHIN.toSeconds(),
                        TimeUnit.SECONDS);
                writeWaiting();
            }
        });
    }

    public void close() {
        loop.execute(() -> {
            closed = true;
            inbound.close();
            List.copyOf(outgoing.keySet()).forEach(each -> failIfWaiting(each, "the conversation ended first"));
            whenClosed.accept(this);
        });
    }

    String id() {
        return id;
    }

    boolean isSecure() {
        return secure;
    }

    Inbound inbound() {
        return inbound;
    }

    /** Says whether the session is that connection's, which it becomes if it has none. */
    boolean bind(Channel to, String fromPath) {
        if (channel == null) {
            channel = to;
            remotePath = fromPath;
            listener.connected();
            // After the answer to the request that bound it.
            loop.execute(this::writeWaiting);
        }
        return to.equals(channel);
    }

    void unbind(String why) {
        channel = null;
        if (!closed) {
            List.copyOf(outgoing.keySet()).forEach(each -> failIfWaiting(each, "the connection was lost"));
            listener.disconnected(why);
        }
    }

    void answered(Frame.Head response) {
        for (Map.Entry<String, Outgoing> each : List.copyOf(outgoing.entrySet())) {
            Outgoing sent = each.getValue();
            if (sent.unanswered.remove(response.transaction())) {
                if (!response.verb().equals("200")) {
                    fail(each.getKey(), "the provider refused it (MSRP " + response.verb() + ")");
                } else if (sent.isTaken()) {
                    sent.receipt.taken();
                }
            }
        }
    }

    void reported(Frame.Head report) {
        String[] status = report.header("Status").split(" ", 3);
        if (status.length > 1 && status[1].matches("[3-9]\\d\\d")) {
            fail(report.header("Message-ID"), "the provider could not deliver it (MSRP " + status[1] + ")");
        }
    }

    private void writeWaiting() {
        Channel to = channel;
        if (to == null) {
            return;
        }
        outgoing.forEach((messageId, each) -> {
            for (int at = 0; !each.written && at < each.message.body().length(); at += Frames.LARGEST_CHUNK) {
                String transaction = Frames.newId();
                each.unanswered.add(transaction);
                to.write(Frames.send(transaction, remotePath, uri, messageId, each.message, at));
            }
            each.written = true;
        });
        to.flush();
    }

    private boolean forgetOneTaken() {
        Optional<Outgoing> oldest =
                outgoing.values().stream().filter(Outgoing::isTaken).findFirst();
        return oldest.isPresent() && outgoing.values().remove(oldest.get());
    }

    private void failIfWaiting(String messageId, String why) {
        Outgoing sent = outgoing.get(messageId);
        if (sent != null && !sent.isTaken()) {
            fail(messageId, why);
        }
    }

    private void fail(String messageId, String why) {
        Optional.ofNullable(outgoing.remove(messageId)).ifPresent(sent -> sent.receipt.failed(why));
    }
}

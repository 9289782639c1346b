package org.ringback.edge.sip.text;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.edge.sip.msrp.MsrpSession;

/**
 * The text of one SIP dialog, which may come by MSRP and by real-time text at once. Its lock is never held while
 * anything waits, so a thread that carries voice calls may take it.
 */
final class MediaSession {
    /** The last text and the BYE come by different sockets, and the BYE may be first. */
    private static final Duration LINGER = Duration.ofMillis(300);
    /** Time for the last real-time text to be repeated. */
    private static final Duration REPEATS_TAKE = Duration.ofMillis(700);

    private static final Duration FINISH_WITHIN = Duration.ofSeconds(30);

    final TextSessionId id = new TextSessionId(UUID.randomUUID().toString().replace("-", ""));
    /** With both kinds it is MSRP. Keys are known for real-time text whatever it is. */
    final Carrier carrier;

    final SessionIntake intake;

    private final MediaSessions all;
    private final String dialog;
    private final Runnable whenOver;

    private @Nullable RttLeg rtt;
    private @Nullable MsrpLeg msrp;
    private CompletableFuture<Void> sending = CompletableFuture.completedFuture(null);
    private boolean over;

    MediaSession(MediaSessions all, String dialog, List<TextOffer> offers, Runnable whenOver) {
        this.all = all;
        this.dialog = dialog;
        this.whenOver = whenOver;
        List<TextOffer> usable = usable(offers);
        carrier = (usable.isEmpty() ? offers : usable).stream().allMatch(TextOffer::isRtt) ? Carrier.RTT : Carrier.MSRP;
        intake = new SessionIntake(id, all.inbox, all.loop);
    }

    /**
     * Opens, changes and closes streams to suit the other end's offer or answer.
     *
     * @return false if none of it can be taken, and then nothing has changed
     */
    synchronized boolean agree(List<TextOffer> offers) {
        List<TextOffer> usable = over ? List.of() : usable(offers);
        RttLeg nextRtt = usable.stream()
                .filter(TextOffer::isRtt)
                .findFirst()
                .flatMap(this::rttFor)
                .orElse(null);
        MsrpLeg nextMsrp = usable.stream()
                .filter(it -> !it.isRtt())
                .findFirst()
                .map(this::msrpFor)
                .orElse(null);
        if (nextRtt == null && nextMsrp == null) {
            return false;
        }
        keepOnly(nextRtt, nextMsrp);
        return true;
    }

    /** Why {@link #agree} could take none of it. Null if no text was offered. */
    @Nullable
    String whyNot(List<TextOffer> offers) {
        return offers.stream()
                .map(offer -> all.ports.obstacle(offer).orElse("no port was free for it"))
                .findFirst()
                .orElse(null);
    }

    private List<TextOffer> usable(List<TextOffer> offers) {
        return offers.stream()
                .filter(offer -> all.ports.obstacle(offer).isEmpty())
                .toList();
    }

    private Optional<RttLeg> rttFor(TextOffer offer) {
        if (rtt != null) {
            rtt.offered(offer);
            return Optional.of(rtt);
        }
        return all.ports.bind(dialog).map(socket -> new RttLeg(offer, socket, all.ports, all.loop, intake));
    }

    private MsrpLeg msrpFor(TextOffer offer) {
        MsrpLeg leg = msrp != null && msrp.continuesIn(offer)
                ? msrp
                : new MsrpLeg(offer, all.ports, all.loop, intake, this::broken);
        leg.offered(offer);
        return leg;
    }

    private synchronized void keepOnly(@Nullable RttLeg nextRtt, @Nullable MsrpLeg nextMsrp) {
        if (rtt != null && !rtt.equals(nextRtt)) {
            rtt.close();
        }
        if (msrp != null && !msrp.equals(nextMsrp)) {
            msrp.close();
        }
        rtt = nextRtt;
        msrp = nextMsrp;
    }

    /** The door's side of each stream, by its place in the SDP. */
    synchronized Map<Integer, Sdp.Media> sections(boolean answering) {
        Map<Integer, Sdp.Media> sections = new HashMap<>();
        if (rtt != null && !over) {
            sections.put(rtt.index(), rtt.section(answering));
        }
        if (msrp != null && !over) {
            sections.put(msrp.index(), msrp.section());
        }
        return sections;
    }

    synchronized boolean isOver() {
        return over;
    }

    synchronized boolean hasBeenHeard() {
        return (rtt != null && rtt.heardNanos() != 0) || (msrp != null && msrp.heardNanos() != 0);
    }

    /** Where there are two streams, a line goes by real-time text unless the caller last used the other. */
    synchronized void send(Effect.SendText line) {
        CompletableFuture<Void> settled = new CompletableFuture<>();
        MsrpSession.Receipt receipt = new MsrpSession.Receipt() {
            @Override
            public void taken() {
                all.inbox.accept(TextEvent.Delivered.taken(line));
                settled.complete(null);
            }

            @Override
            public void failed(String why) {
                all.inbox.accept(TextEvent.Delivered.refused(line, why));
                settled.complete(null);
            }
        };
        sending = CompletableFuture.allOf(sending, settled);
        String text = line.permit().text();
        if (msrp != null && (rtt == null || isLater(msrp.heardNanos(), rtt.heardNanos()))) {
            msrp.send(text, receipt);
        } else if (rtt != null) {
            rtt.send(text + "\n", receipt);
        } else {
            receipt.failed("the text has ended");
        }
    }

    private static boolean isLater(long one, long other) {
        return one != 0 && (other == 0 || one - other > 0);
    }

    /** A person has ended it. What is being sent goes first. */
    synchronized void finish() {
        long wait = rtt == null ? 0 : REPEATS_TAKE.toMillis();
        sending.copy()
                .completeOnTimeout(null, FINISH_WITHIN.toSeconds(), TimeUnit.SECONDS)
                .thenRun(() -> all.loop.schedule(
                        () -> {
                            if (markOver()) {
                                closeStreams();
                                whenOver.run();
                            }
                        },
                        wait,
                        TimeUnit.MILLISECONDS));
    }

    /** The server is stopping, and the next one will take the session for broken. */
    void drop() {
        markOver();
        closeStreams();
    }

    /** The dialog has ended it, by a BYE. */
    void hungUp() {
        if (markOver()) {
            all.loop.schedule(() -> closeAndReport(null), LINGER.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** @param fault null where an offer has taken the text away */
    void end(@Nullable String fault) {
        if (markOver()) {
            closeAndReport(fault);
        }
    }

    private void broken(MsrpLeg leg, String why) {
        synchronized (this) {
            if (over || !leg.equals(msrp)) {
                return;
            }
            if (rtt != null) {
                keepOnly(rtt, null);
                return;
            }
        }
        end(why);
        whenOver.run();
    }

    private synchronized boolean markOver() {
        boolean first = !over;
        over = true;
        return first;
    }

    private void closeAndReport(@Nullable String fault) {
        closeStreams();
        // Behind the streams' own last tasks, which give up the text that they still hold.
        all.loop.execute(() -> all.inbox.accept(new TextEvent.Ended(id, fault)));
    }

    private void closeStreams() {
        keepOnly(null, null);
        all.forget(this);
    }
}

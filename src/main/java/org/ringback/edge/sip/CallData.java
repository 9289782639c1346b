package org.ringback.edge.sip;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferData;
import org.ringback.core.intake.RefusedCall;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Invites;
import org.ringback.engine.port.Ng911;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and fetches for calls that came through the front door, on a thread that no INVITE waits for. */
public final class CallData implements Ng911, Invites, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CallData.class);
    /** An INVITE is asked for within moments, if Asterisk takes it at all. */
    private static final int KEEP_SECONDS = 40;

    /** Time for a carrier's second try to ring, before its first is reported as refused. */
    private static final Duration RETRY_WITHIN = Duration.ofSeconds(1);

    /** How long the request for a server's best location waits behind the one for what it has at once. */
    private static final Duration HEAD_START = Duration.ofMillis(500);

    private final ScheduledExecutorService reader = Threads.scheduler(ThreadName.NG911);
    private final Map<DialogKey, CompletableFuture<byte[]>> invites = new ConcurrentHashMap<>();
    private final Duration patience;
    private final Fetcher fetcher;
    private final Consumer<Event> events;

    /** @param patience how long an INVITE may take to get here, once the switch has reported its call */
    public CallData(FrontDoorSettings settings, Duration patience, Consumer<Event> events) {
        this.patience = patience;
        this.fetcher = new Fetcher(settings.fetchFrom(), settings.fetchTimeout());
        this.events = events;
    }

    @Override
    public void keep(DialogKey dialogKey, byte[] invite) {
        placeFor(dialogKey).complete(invite);
    }

    private CompletableFuture<byte[]> placeFor(DialogKey dialogKey) {
        return invites.computeIfAbsent(dialogKey, absent -> {
            reader.schedule(() -> invites.remove(dialogKey), KEEP_SECONDS, TimeUnit.SECONDS);
            return new CompletableFuture<>();
        });
    }

    @Override
    public void moved(String dialog, byte[] request) {
        reader.execute(() -> read(request).ifPresent(update -> events.accept(new LocationEvent.Moved(dialog, update))));
    }

    /** The switch has already taken the INVITE of any call that it made a channel for, so that one is not reported. */
    @Override
    public void refused(DialogKey dialogKey, int status) {
        Instant at = Instant.now();
        placeFor(dialogKey)
                .thenAccept(bytes -> reader.schedule(
                        () -> {
                            LocationRecord caller =
                                    read(bytes).map(Invite::record).orElse(LocationRecord.NONE);
                            PhoneNumber ani = caller.pani() != null ? caller.pani() : caller.callbackNumber();
                            events.accept(
                                    new RefusedCall(at, ani, dialogKey, reason(status) + " (SIP " + status + ")"));
                        },
                        RETRY_WITHIN.toMillis(),
                        TimeUnit.MILLISECONDS));
    }

    private static String reason(int status) {
        return switch (status) {
            case 415, 488, 606 -> "the switch takes none of the codecs or encryption that it offered";
            case 413, 513 -> "its headers were too large for the switch";
            case 401, 403, 404, 407 -> "the switch is not set up for calls from the front door";
            case 483 -> "it had passed through too many proxies";
            case 503 -> "the switch was out of reach or overloaded";
            default -> "the switch could not take it as it was sent";
        };
    }

    @Override
    public void readInvite(Effect.ReadInvite request) {
        placeFor(request.dialogKey())
                .thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenAcceptAsync(
                        invite -> {
                            invites.remove(request.dialogKey());
                            invite.flatMap(InviteReader::transfer)
                                    .ifPresent(notice ->
                                            events.accept(new TransferEvent.Announced(request.call(), notice)));
                            events.accept(new LocationEvent.InviteRead(
                                    request.call(),
                                    invite.flatMap(CallData::read).orElse(null)));
                        },
                        reader);
    }

    private static Optional<Invite> read(byte[] request) {
        try {
            return Optional.of(InviteReader.read(request));
        } catch (RuntimeException | StackOverflowError bug) {
            LOG.error("A bug was met on an INVITE", bug);
            return Optional.empty();
        }
    }

    /** The location and each block of data are answered apart, so that a slow server holds back only its own. */
    @Override
    public void dereference(Effect.Dereference request) {
        reader.execute(() -> {
            if (!request.locationUris().isEmpty()) {
                locate(request)
                        .whenComplete((record, bug) -> events.accept(
                                bug == null
                                        ? new LocationEvent.Located(request.call(), record)
                                        : new LocationEvent.NotLocated(request.call(), Lookup.UNREADABLE)));
            }
            for (String uri : request.dataUris()) {
                CompletableFuture<byte[]> block = fetcher.data(uri);
                block.whenCompleteAsync(
                        (done, fault) -> events.accept(new LocationEvent.DataFetched(request.call(), data(block))),
                        reader);
            }
        });
    }

    @Override
    public void readTransfer(Effect.ReadTransfer request) {
        CompletableFuture.supplyAsync(request::uri, reader)
                .thenCompose(fetcher::eido)
                .thenApplyAsync(CallData::transferData, reader)
                .whenComplete((data, fault) -> events.accept(
                        fault == null
                                ? new TransferEvent.Read(request.call(), request.stage(), data)
                                : new TransferEvent.NotRead(request.call(), request.stage(), Fetcher.reason(fault))));
    }

    private static TransferData transferData(byte[] eido) {
        try {
            return EidoReader.read(eido);
        } catch (Unreadable fault) {
            throw new CompletionException(fault);
        }
    }

    /** A location to dispatch by can take many seconds, so a call that has none first asks for what there is. */
    private CompletableFuture<LocationRecord> locate(Effect.Dereference request) {
        List<String> uris = request.locationUris();
        if (request.known().isLocated()) {
            return firstPlace(new Evidence(request.known()), ask(uris, false));
        }
        CompletableFuture<LocationRecord> early = firstPlace(new Evidence(request.known()), ask(uris, true))
                .thenApply(record -> {
                    if (record.isLocated()) {
                        events.accept(new LocationEvent.LocatedSoFar(request.call(), record));
                    }
                    return record;
                });
        return early.copy()
                .completeOnTimeout(request.known(), HEAD_START.toMillis(), TimeUnit.MILLISECONDS)
                .thenComposeAsync(any -> firstPlace(new Evidence(request.known()), ask(uris, false)), reader)
                .thenCompose(best -> best.isLocated()
                        ? CompletableFuture.completedFuture(best)
                        : early.thenApply(record -> record.isLocated() ? record.withProblems(best.problems()) : best));
    }

    private Iterator<CompletableFuture<byte[]>> ask(List<String> uris, boolean atOnce) {
        return uris.stream().map(uri -> fetcher.location(uri, atOnce)).toList().iterator();
    }

    /** Reads the answers in the sender's order, and waits for none after the first that gives a place. */
    private CompletableFuture<LocationRecord> firstPlace(
            Evidence evidence, Iterator<CompletableFuture<byte[]>> answers) {
        if (evidence.isPlaced() || !answers.hasNext()) {
            return CompletableFuture.completedFuture(evidence.record());
        }
        CompletableFuture<byte[]> answer = answers.next();
        return answer.handle((done, fault) -> answer)
                .thenComposeAsync(
                        settled -> {
                            try {
                                evidence.location(Xml.parse(settled.join()));
                            } catch (CompletionException | Unreadable fault) {
                                evidence.problem("The location could not be fetched: " + Fetcher.reason(fault) + ".");
                            }
                            return firstPlace(evidence, answers);
                        },
                        reader);
    }

    private static LocationRecord data(CompletableFuture<byte[]> block) {
        Evidence evidence = new Evidence(LocationRecord.NONE);
        try {
            evidence.data(Xml.parse(block.join()));
        } catch (CompletionException | Unreadable fault) {
            evidence.problem("Some additional data could not be fetched: " + Fetcher.reason(fault) + ".");
        }
        return evidence.record();
    }

    @Override
    public void close() {
        reader.shutdownNow();
    }
}

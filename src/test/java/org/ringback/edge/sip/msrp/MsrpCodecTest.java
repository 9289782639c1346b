package org.ringback.edge.sip.msrp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.engine.Endpoint;

class MsrpCodecTest {
    private static final String PEER = "msrp://127.0.0.2:9/peer;tcp";

    private final List<Message> received = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final Assembly.Room room = new Assembly.Room();
    private final Map<String, MsrpSession> sessions = new HashMap<>();
    private final MsrpSession session = open();
    private CompletableFuture<Status> stored = CompletableFuture.completedFuture(Status.OK);
    private int transactions;

    MsrpCodecTest() {
        connect(channel, false);
        channel.freezeTime();
    }

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    private EmbeddedChannel connect(EmbeddedChannel to, boolean secure) {
        to.pipeline()
                .addLast(
                        new FrameDecoder(),
                        new MsrpConnection(to, secure, id -> Optional.ofNullable(sessions.get(id))));
        return to;
    }

    private MsrpSession open() {
        MsrpSession.Listener listener = new MsrpSession.Listener() {
            @Override
            public CompletableFuture<Status> received(Message message) {
                received.add(message);
                return stored;
            }

            @Override
            public void cutShort(Message start) {
                heard.add("cut short: "
                        + start.body().substring(0, Math.min(20, start.body().length())));
            }

            @Override
            public void refused(String why) {
                heard.add("refused: " + why);
            }

            @Override
            public void connected() {}

            @Override
            public void disconnected(String why) {
                heard.add("lost: " + why);
            }
        };
        MsrpSession opened = new MsrpSession(
                channel.eventLoop(),
                new Endpoint("127.0.0.1", 2855),
                false,
                listener,
                room,
                it -> sessions.remove(it.id()));
        sessions.put(opened.id(), opened);
        return opened;
    }

    private String chunk(MsrpSession to, String id, String range, String extra, String body, char flag) {
        String name = "tran" + ++transactions;
        return "MSRP " + name + " SEND\r\nTo-Path: " + to.uri() + "\r\nFrom-Path: " + PEER + "\r\nMessage-ID: " + id
                + "\r\nByte-Range: " + range + "\r\n" + extra
                + (body == null ? "" : "Content-Type: text/plain\r\n\r\n" + body + "\r\n") + "-------" + name + flag
                + "\r\n";
    }

    private String whole(String extra, String body) {
        return chunk(session, "m" + transactions, "1-*/*", extra, body, '$');
    }

    private String exchange(String bytes) {
        return exchange(channel, bytes);
    }

    private static String exchange(EmbeddedChannel over, String bytes) {
        if (!bytes.isEmpty()) {
            over.writeInbound(Unpooled.copiedBuffer(bytes, ISO_8859_1));
        }
        over.runPendingTasks();
        StringBuilder out = new StringBuilder();
        for (ByteBuf next; (next = over.readOutbound()) != null; next.release()) {
            out.append(next.toString(ISO_8859_1));
        }
        return out.toString();
    }

    private String inPieces(String bytes, Random random) {
        StringBuilder out = new StringBuilder();
        int most = 1 + random.nextInt(random.nextBoolean() ? 4 : 900);
        for (int at = 0, end; at < bytes.length() && channel.isOpen(); at = end) {
            end = Math.min(bytes.length(), at + 1 + random.nextInt(most));
            out.append(exchange(bytes.substring(at, end)));
        }
        return out.toString();
    }

    private MsrpSession.Receipt receipt() {
        return new MsrpSession.Receipt() {
            @Override
            public void taken() {
                heard.add("taken");
            }

            @Override
            public void failed(String why) {
                heard.add("failed: " + why);
            }
        };
    }

    private String answerTo(String send, String status) {
        String name = send.split(" ")[1];
        return "MSRP " + name + " " + status + "\r\nTo-Path: " + session.uri() + "\r\nFrom-Path: " + PEER
                + "\r\n-------" + name + "$\r\n";
    }

    private void pass(int seconds) {
        channel.advanceTimeBy(seconds, TimeUnit.SECONDS);
        channel.runPendingTasks();
    }

    /** The bodies hold any bytes, and much that looks like an end line. */
    @ParameterizedTest
    @MethodSource("seeds")
    void messagesSurviveAnyChunkingOrderAndSplit(int seed) {
        Random random = new Random(seed);
        List<String> bodies = new ArrayList<>();
        List<String> chunks = new ArrayList<>();
        for (int message = 0; message < 4; message++) {
            StringBuilder body = new StringBuilder("m" + message);
            for (int piece = random.nextInt(30); piece > 0; piece--) {
                String next = "\r\n-------tran" + (transactions + 1);
                body.append(List.of("\r\n", "-------", next + "x$\r\n", next + "$ ", "" + (char) random.nextInt(256))
                        .get(random.nextInt(5)));
            }
            bodies.add(body.toString());
            for (int at = 0, end; at < body.length(); at = end) {
                end = Math.min(body.length(), at + random.nextInt(120));
                // A chunk that stopped at such a flag would end in a true end line.
                end += end > 0 && body.charAt(end - 1) == '$' ? 1 : 0;
                String range = (at + 1) + "-" + (random.nextBoolean() ? "*/*" : end + "/" + body.length());
                chunks.add(chunk(
                        session, "id" + message, range, "", body.substring(at, end), end < body.length() ? '+' : '$'));
            }
        }
        chunks.add(whole("", null));
        chunks.add(whole("", ""));
        Collections.shuffle(chunks, random);
        String answers = inPieces(String.join("", chunks), random);
        assertThat(received).extracting(Message::body).containsExactlyInAnyOrderElementsOf(bodies);
        assertThat(answers.lines().filter(line -> line.startsWith("MSRP")))
                .containsExactlyElementsOf(chunks.stream()
                        .map(chunk -> "MSRP " + chunk.split(" ")[1] + " 200 OK")
                        .toList());
        assertThat(heard).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void damagedFramesAreNeverTakenForABug(int seed) {
        Random random = new Random(seed);
        exchange(whole("", "first"));
        for (int frame = 0; frame < 50 && channel.isOpen(); frame++) {
            StringBuilder bytes = new StringBuilder(chunk(session, "id" + frame, "3-7/9", "", "hello", '+'));
            int at = random.nextInt(bytes.length());
            bytes.replace(at, at + random.nextInt(3), random.nextBoolean() ? "" : "" + (char) random.nextInt(256));
            inPieces(bytes.toString(), random);
        }
        channel.close();
        assertThat(heard)
                .filteredOn(line -> line.startsWith("lost"))
                .singleElement()
                .asString()
                .doesNotContain("fault");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anOversizedMessageIsRefusedAndTheNextIsRead(int seed) {
        Random random = new Random(seed);
        String frame = whole("", "x".repeat(MsrpServer.LARGEST_MESSAGE + 1 + random.nextInt(3) * 70_000));
        StringBuilder answers = new StringBuilder();
        for (int at = 0, end; at < frame.length(); at = end) {
            end = Math.min(frame.length(), at + 1 + random.nextInt(65_536));
            answers.append(exchange(frame.substring(at, end)));
        }
        assertThat(answers.toString()).containsOnlyOnce("MSRP ").startsWith("MSRP tran1 413");
        assertThat(heard).contains("refused: a message of over 8 MB");
        assertThat(exchange(whole("", "help"))).startsWith("MSRP tran2 200");
        assertThat(received).containsExactly(new Message("text/plain", "help"));
    }

    @ParameterizedTest
    @CsvSource({"1-2/99999999999, 413", "99999999999-*/*, 413", "0-2/2, 400", "one, 400"})
    void aRangeThatCannotBeHeldIsRefused(String range, int status) {
        assertThat(exchange(chunk(session, "id", range, "", "hi", '+'))).startsWith("MSRP tran1 " + status);
        assertThat(heard).singleElement().asString().startsWith("refused");
    }

    @Test
    void endlessHeadersCloseTheConnection() {
        exchange(whole("", null));
        exchange("MSRP abcd SEND\r\n" + "Subject: more\r\n".repeat(600));
        assertThat(channel.isOpen()).isFalse();
        assertThat(heard).singleElement().asString().contains("over 8 KB");
    }

    @Test
    void largeMessagesCannotTakeTheRoomThatTextsNeed() {
        String far = MsrpServer.LARGEST_MESSAGE + "-*/*";
        List<String> codes = IntStream.range(0, 5)
                .mapToObj(at ->
                        exchange(chunk(session, "id" + at, far, "", "x", '+')).split(" ")[2])
                .toList();
        assertThat(codes).containsExactly("200", "200", "200", "200", "413");
        assertThat(exchange(whole("", "help"))).contains(" 200 OK");
        pass(30);
        assertThat(exchange(chunk(session, "again", far, "", "x", '+'))).contains(" 200 OK");
    }

    @Test
    void theAnswerAndTheReportWaitUntilTheMessageIsStored() {
        stored = new CompletableFuture<>();
        assertThat(exchange(whole("Success-Report: yes\r\n", "help"))).isEmpty();
        stored.complete(Status.OK);
        String paths = "\r\nTo-Path: " + PEER + "\r\nFrom-Path: " + session.uri() + "\r\n";
        assertThat(exchange("").replaceAll("(MSRP |-------)[0-9a-f]{24}", "$1ID"))
                .isEqualTo("MSRP tran1 200 OK" + paths + "-------tran1$\r\nMSRP ID REPORT" + paths
                        + "Message-ID: m0\r\nByte-Range: 1-4/4\r\nStatus: 000 200 OK\r\n-------ID$\r\n");
    }

    @ParameterizedTest
    @CsvSource({"yes, 200, true", "partial, 200, false", "partial, 415, true", "no, 200, false", "no, 415, false"})
    void failureReportSaysWhichAnswersAreWanted(String wanted, int code, boolean answered) {
        stored = CompletableFuture.completedFuture(code == 200 ? Status.OK : new Status(code, "No"));
        assertThat(exchange(whole("Failure-Report: " + wanted + "\r\n", "help")).contains(" " + code + " "))
                .isEqualTo(answered);
    }

    @Test
    void theLaterOfTwoOverlappingChunksCounts() {
        exchange(chunk(session, "id", "1-4/6", "", "heXX", '+') + chunk(session, "id", "3-6/6", "", "lp!!", '$'));
        assertThat(received).extracting(Message::body).containsExactly("help!!");
    }

    @Test
    void aRepeatIsDroppedButNotAnotherTextUnderTheSameId() {
        Stream.of("one", "one", "two").forEach(body -> exchange(chunk(session, "id", "1-3/3", "", body, '$')));
        assertThat(received).extracting(Message::body).containsExactly("one", "two");
    }

    @Test
    void theStartOfAMessageThatNeverEndsIsKeptUnlessItsSenderGaveItUp() {
        exchange(chunk(session, "a", "1-6/20", "", "he has", '+'));
        exchange(chunk(session, "b", "1-4/20", "", "come", '#'));
        pass(30);
        assertThat(heard).containsExactly("refused: a message that its sender gave up", "cut short: he has");
    }

    @Test
    void aSessionBelongsToOneConnectionWhichMayCarryOthers() {
        assertThat(exchange(connect(new EmbeddedChannel(), true), whole("", "a")))
                .contains(" 481 ");
        assertThat(exchange(whole("", "b") + chunk(open(), "id", "1-1/1", "", "c", '$')))
                .doesNotContain(" 481 ");
        assertThat(exchange(connect(new EmbeddedChannel(), false), whole("", "d")))
                .contains(" 506 ");
        assertThat(exchange(whole("", "e").replace(" SEND", " NICKNAME"))).contains(" 501 ");
        session.close();
        exchange("");
        assertThat(exchange(whole("", "f"))).contains(" 481 ");
        assertThat(received).extracting(Message::body).containsExactly("b", "c");
    }

    @Test
    void aConnectionThatNamesNoSessionIsClosed() {
        pass(29);
        assertThat(channel.isOpen()).isTrue();
        pass(1);
        assertThat(channel.isOpen()).isFalse();
    }

    @Test
    void aLongLineWaitsForTheConnectionAndIsTakenOnceEveryChunkIs() {
        session.send(new Message("text/plain", "x".repeat(3000)), receipt());
        String[] frames = exchange(whole("", null)).split("(?=MSRP )");
        assertThat(frames).hasSize(3);
        assertThat(frames[1]).contains("Byte-Range: 1-2048/3000\r\n").endsWith("+\r\n");
        assertThat(frames[2]).contains("Byte-Range: 2049-3000/3000\r\n").endsWith("$\r\n");
        exchange(answerTo(frames[1], "200 OK"));
        assertThat(heard).isEmpty();
        exchange(answerTo(frames[2], "200"));
        pass(31);
        assertThat(heard).containsExactly("taken");
        String id = frames[1].replaceAll("(?s).*Message-ID: (\\w+).*", "$1");
        assertThat(exchange(chunk(session, id, "1-3000/3000", "Status: 000 408 Late\r\n", null, '$')
                        .replace(" SEND", " REPORT")))
                .isEmpty();
        assertThat(heard).last().asString().contains("failed", "408");
    }

    @Test
    void aLineFailsOnARefusalOnSilenceAndOnALostConnection() {
        exchange(whole("", null));
        session.send(new Message("text/plain", "a"), receipt());
        exchange(answerTo(exchange(""), "415 No"));
        session.send(new Message("text/plain", "b"), receipt());
        exchange("");
        pass(30);
        session.send(new Message("text/plain", "c"), receipt());
        exchange("");
        channel.close();
        assertThat(heard)
                .satisfiesExactly(
                        it -> assertThat(it).contains("failed", "415"),
                        it -> assertThat(it).contains("failed", "30 s"),
                        it -> assertThat(it).contains("failed", "lost"),
                        it -> assertThat(it).startsWith("lost"));
    }
}

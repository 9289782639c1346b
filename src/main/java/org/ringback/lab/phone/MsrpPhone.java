package org.ringback.lab.phone;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.Wait;

/** A texter's end of an MSRP session. It shares no code with the front door, so that it can judge it. */
public final class MsrpPhone implements AutoCloseable {
    private static final Pattern FRAME = Pattern.compile("(?s)MSRP (\\S+) (\\w+).*?\r\n-------\\1[$+#]\r\n");
    private static final Pattern PATH = Pattern.compile("a=path:(msrps?://(127[.\\d]+):(\\d+)/.+)");

    private final Map<String, Integer> answers = new ConcurrentHashMap<>();
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final String host;
    private final String path;
    private volatile Socket socket = new Socket();
    private volatile String to = "";
    private volatile @Nullable PhoneCall call;

    public MsrpPhone(String host) {
        this.host = host;
        path = "msrp://" + host + ":9/" + token() + ";tcp";
    }

    /** Text alone, in place of a voice call's audio. */
    public String offer(String sdp) {
        return sdp.split("m=audio", 2)[0]
                + "m=message 9 TCP/MSRP *\r\na=accept-types:text/plain message/cpim\r\na=path:" + path
                + "\r\na=setup:active\r\n";
    }

    public void connect(PhoneCall answered) {
        call = answered;
        connect(answered.answerSdp(), SocketFactory.getDefault());
    }

    /** It connects to the first hop of the answer's path. */
    public void connect(String answer, SocketFactory sockets) {
        Matcher named = PATH.matcher(answer);
        if (!named.find()) {
            throw new Failure("The answer has no MSRP on loopback");
        }
        to = named.group(1);
        try {
            Socket opened = sockets.createSocket(
                    named.group(2), Integer.parseInt(named.group(3)), InetAddress.getByName(host), 0);
            socket = opened;
            Threads.daemons("msrp-phone").newThread(() -> read(opened)).start();
        } catch (IOException fault) {
            throw new Failure("A scripted texter cannot connect", fault);
        }
    }

    public PhoneCall call() {
        return requireNonNull(call);
    }

    /** Gives the status that it is answered with. */
    public int send(String text) {
        return send("text/plain", text.getBytes(UTF_8));
    }

    public int send(String type, byte[] body) {
        String id = token();
        try {
            write("MSRP %s SEND\r\nTo-Path: %s\r\nFrom-Path: %s\r\nMessage-ID: %1$s\r\nByte-Range: 1-*/%d\r\n"
                            .formatted(id, to, path, body.length)
                    + "Success-Report: yes\r\nContent-Type: " + type + "\r\n\r\n" + new String(body, ISO_8859_1)
                    + "\r\n-------" + id + "$\r\n");
        } catch (IOException fault) {
            throw new Failure("A scripted texter cannot send", fault);
        }
        return Wait.until("an answer to the text", () -> Optional.ofNullable(answers.get(id)));
    }

    /** The bodies that it has been sent, oldest first. */
    public List<String> heard() {
        return List.copyOf(heard);
    }

    private void read(Socket from) {
        StringBuilder pending = new StringBuilder();
        byte[] buffer = new byte[8192];
        try {
            for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
                pending.append(new String(buffer, 0, count, ISO_8859_1));
                for (Matcher frame = FRAME.matcher(pending); frame.lookingAt(); frame.reset()) {
                    take(frame.group(1), frame.group(2), frame.group());
                    pending.delete(0, frame.end());
                }
            }
        } catch (IOException closed) {
            // What was heard until now stays.
        }
    }

    private void take(String id, String verb, String frame) throws IOException {
        if (verb.equals("SEND")) {
            String body = frame.substring(frame.indexOf("\r\n\r\n") + 4, frame.lastIndexOf("\r\n-------"));
            heard.add(new String(body.getBytes(ISO_8859_1), UTF_8));
            write("MSRP %s 200 OK\r\nTo-Path: %s\r\nFrom-Path: %s\r\n-------%1$s$\r\n".formatted(id, to, path));
        } else if (!verb.equals("REPORT")) {
            answers.put(id, Integer.valueOf(verb));
        }
    }

    private synchronized void write(String frame) throws IOException {
        socket.getOutputStream().write(frame.getBytes(ISO_8859_1));
    }

    private static String token() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException fault) {
            throw new Failure("A scripted texter cannot close", fault);
        }
    }
}

package org.ringback.edge.asterisk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.asteriskjava.util.SocketConnectionFacade;
import org.ringback.engine.Endpoint;

/**
 * The connection under the library, which is given only the replies. Events are handed over at once, on the reading
 * thread: the library would set every field by reflection, pass them to a second thread, and drop them in a backlog.
 */
final class AmiSocket implements SocketConnectionFacade {
    private static final int USUAL_LINES = 32;

    private final Consumer<AmiEvent> events;
    private final Socket socket = new Socket();
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private boolean inReply;

    /** @param patience for the connection; a read waits twice as long */
    AmiSocket(Endpoint address, Duration patience, Consumer<AmiEvent> events) throws IOException {
        this.events = events;
        try {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout((int) patience.multipliedBy(2).toMillis());
            socket.connect(new InetSocketAddress(address.host(), address.port()), (int) patience.toMillis());
        } catch (IOException fault) {
            socket.close();
            throw fault;
        }
    }

    @Override
    public String readLine() throws IOException {
        String line = nextLine();
        while (!inReply && AmiEvent.beginsAt(line)) {
            events.accept(restOfEvent(line));
            line = nextLine();
        }
        inReply = !line.isEmpty() && (inReply || line.startsWith("Response:"));
        return line;
    }

    private AmiEvent restOfEvent(String first) throws IOException {
        List<String> lines = new ArrayList<>(USUAL_LINES);
        for (String line = first; !line.isEmpty(); line = nextLine()) {
            lines.add(line);
        }
        return new AmiEvent(lines, Instant.ofEpochMilli(System.currentTimeMillis()));
    }

    /** Only CR LF ends a line, so that a line feed in a caller's text cannot start a field. */
    private String nextLine() throws IOException {
        for (int length = 0; ; length++) {
            while (start + length + 1 >= end) {
                fill();
            }
            if (buffer[start + length] == '\r' && buffer[start + length + 1] == '\n') {
                String line = new String(buffer, start, length, UTF_8);
                start += length + 2;
                return line;
            }
        }
    }

    private void fill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        int count = socket.getInputStream().read(buffer, end, buffer.length - end);
        if (count < 0) {
            throw new EOFException("the connection was closed");
        }
        end += count;
    }

    @Override
    public void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    @Override
    public void flush() {}

    @Override
    public void close() throws IOException {
        socket.close();
    }

    @Override
    public boolean isConnected() {
        return socket.isConnected();
    }

    @Override
    public InetAddress getLocalAddress() {
        return socket.getLocalAddress();
    }

    @Override
    public int getLocalPort() {
        return socket.getLocalPort();
    }

    @Override
    public InetAddress getRemoteAddress() {
        return socket.getInetAddress();
    }

    @Override
    public int getRemotePort() {
        return socket.getPort();
    }
}

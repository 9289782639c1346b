package org.ringback.edge.asterisk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import org.asteriskjava.util.SocketConnectionFacade;
import org.ringback.engine.Endpoint;

/**
 * The connection under the library. Its parser sets each field by reflection, which in a surge costs nearly as much as
 * the rules do, so the fields of events that Ringback never reads are left out here.
 */
final class AmiSocket implements SocketConnectionFacade {
    private static final Set<String> UNREAD = Set.of("""
            Privilege SystemName ChannelStateDesc CallerIDName ConnectedLineNum ConnectedLineName Language AccountCode
            Cause-txt DestChannel DestChannelState DestChannelStateDesc DestCallerIDNum DestCallerIDName
            DestConnectedLineNum DestConnectedLineName DestLanguage DestAccountCode DestContext DestExten DestPriority
            DestLinkedid Membership Penalty CallsTaken LastCall LastPause LoginTime InCall Ringinuse Wrapuptime
            """.split("\\s+"));

    private final Socket socket = new Socket();
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private boolean inEvent;

    /** @param patience for the connection; a read waits twice as long */
    AmiSocket(Endpoint address, Duration patience) throws IOException {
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
        while (true) {
            String line = nextLine();
            inEvent = !line.isEmpty() && (inEvent || line.startsWith("Event:"));
            if (!inEvent || !UNREAD.contains(line.substring(0, Math.max(0, line.indexOf(':'))))) {
                return line;
            }
        }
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

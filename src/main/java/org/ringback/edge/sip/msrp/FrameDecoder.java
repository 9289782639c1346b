package org.ringback.edge.sip.msrp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads MSRP frames (RFC 4975, section 9). A frame states no length, and ends at a line that repeats its transaction
 * id. So nothing can be read after one that is malformed.
 */
final class FrameDecoder extends ByteToMessageDecoder {
    static final int LARGEST_HEAD = 8192;

    private static final String DASHES = "-------";
    private static final String FLAGS = "$+#";
    private static final Pattern FIRST_LINE =
            Pattern.compile("MSRP ([\\w.+%=-]{1,64}) ([A-Z]+|\\d{3})(?: .*)?", Pattern.DOTALL);

    private enum Part {
        FIRST_LINE,
        HEADERS,
        START_OF_BODY,
        BODY,
        BROKEN
    }

    private final Map<String, String> headers = new HashMap<>();
    private Part part = Part.FIRST_LINE;
    private String transaction = "";
    private String verb = "";
    private int headSize;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        switch (part) {
            case FIRST_LINE -> line(in).filter(line -> !line.isEmpty()).ifPresent(this::begin);
            case HEADERS -> line(in).ifPresent(line -> header(line, out));
            case START_OF_BODY -> startBody(in, out);
            case BODY -> body(in, out);
            case BROKEN -> in.skipBytes(in.readableBytes());
        }
    }

    private Optional<String> line(ByteBuf in) {
        int length = in.bytesBefore((byte) '\n');
        if (headSize + (length < 0 ? in.readableBytes() : length) >= LARGEST_HEAD) {
            throw broken("its headers were over " + LARGEST_HEAD / 1024 + " KB");
        }
        if (length < 0) {
            return Optional.empty();
        }
        headSize += part == Part.HEADERS ? length + 1 : 0;
        return Optional.of(in.readSlice(length + 1).toString(ISO_8859_1).strip());
    }

    private void begin(String line) {
        Matcher first = FIRST_LINE.matcher(line);
        if (!first.matches()) {
            throw broken("it was not MSRP");
        }
        transaction = first.group(1);
        verb = first.group(2);
        headers.clear();
        part = Part.HEADERS;
    }

    private void header(String line, List<Object> out) {
        int colon = line.indexOf(':');
        if (line.isEmpty()) {
            out.add(new Frame.Head(transaction, verb, Map.copyOf(headers)));
            part = Part.START_OF_BODY;
        } else if (isEndLine(line)) {
            out.add(new Frame.Head(transaction, verb, Map.copyOf(headers)));
            end(line.charAt(line.length() - 1), out);
        } else if (colon > 0 && line.indexOf('\r') < 0) {
            headers.putIfAbsent(
                    line.substring(0, colon).strip().toLowerCase(Locale.ROOT),
                    line.substring(colon + 1).strip());
        } else {
            throw broken("a header was malformed");
        }
    }

    /** Some senders of an empty body leave out the line break that follows it. */
    private void startBody(ByteBuf in, List<Object> out) {
        int length = endLineLength();
        if (in.readableBytes() >= length) {
            if (isEndLineAt(in, in.readerIndex())) {
                end((char) in.readSlice(length).getByte(length - 3), out);
            } else {
                part = Part.BODY;
                body(in, out);
            }
        }
    }

    private void body(ByteBuf in, List<Object> out) {
        int closing = 2 + endLineLength();
        int found = ByteBufUtil.indexOf(Unpooled.copiedBuffer("\r\n" + DASHES + transaction, ISO_8859_1), in);
        if (found < 0) {
            // The rest may be the start of an end line.
            data(in, in.readableBytes() - closing, out);
        } else if (found + closing > in.writerIndex()) {
            data(in, found - in.readerIndex(), out);
        } else if (isEndLineAt(in, found + 2)) {
            data(in, found - in.readerIndex(), out);
            end((char) in.readSlice(closing).getByte(closing - 3), out);
        } else {
            data(in, found + 2 - in.readerIndex(), out);
        }
    }

    private static void data(ByteBuf in, int length, List<Object> out) {
        if (length > 0) {
            out.add(new Frame.Data(in.readSlice(length).toString(ISO_8859_1)));
        }
    }

    private void end(char flag, List<Object> out) {
        out.add(flag == '$' ? Frame.End.LAST : flag == '+' ? Frame.End.MORE : Frame.End.ABORTED);
        part = Part.FIRST_LINE;
        headSize = 0;
    }

    private int endLineLength() {
        return DASHES.length() + transaction.length() + 3;
    }

    private boolean isEndLineAt(ByteBuf in, int index) {
        String line = in.toString(index, endLineLength(), ISO_8859_1);
        return line.endsWith("\r\n") && isEndLine(line.substring(0, line.length() - 2));
    }

    private boolean isEndLine(String line) {
        return line.length() == endLineLength() - 2
                && line.startsWith(DASHES + transaction)
                && FLAGS.indexOf(line.charAt(line.length() - 1)) >= 0;
    }

    private CorruptedFrameException broken(String why) {
        part = Part.BROKEN;
        return new CorruptedFrameException(why);
    }
}

package org.ringback.edge.sip.msrp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Writes MSRP frames (RFC 4975, section 7). */
final class Frames {
    /** A longer chunk would have to be one that can be interrupted. */
    static final int LARGEST_CHUNK = 2048;

    private static final SecureRandom RANDOM = new SecureRandom();

    private Frames() {}

    /** 96 random bits, which no body holds by chance and nobody can guess. */
    static String newId() {
        byte[] bytes = new byte[12];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** The chunk of a message that starts at this offset. */
    static ByteBuf send(String transaction, String to, String from, String messageId, Message message, int offset) {
        int total = message.body().length();
        int end = Math.min(total, offset + LARGEST_CHUNK);
        String rest = "Message-ID: " + messageId + "\r\nByte-Range: " + (offset + 1) + "-" + end + "/" + total
                + "\r\nContent-Type: " + message.type() + "\r\n\r\n"
                + message.body().substring(offset, end) + "\r\n";
        return frame(transaction, "SEND", to, from, rest, end < total ? '+' : '$');
    }

    /** One to a SEND goes only to the hop before. */
    static ByteBuf response(Frame.Head request, Status status) {
        String back = request.header("From-Path");
        return frame(
                request.transaction(),
                status.code() + " " + status.comment(),
                request.verb().equals("SEND") ? back.split(" ", 2)[0] : back,
                request.header("To-Path").split(" ", 2)[0],
                "",
                '$');
    }

    static ByteBuf successReport(Frame.Head request, String from, int total) {
        String rest = "Message-ID: " + request.header("Message-ID") + "\r\nByte-Range: 1-" + total + "/" + total
                + "\r\nStatus: 000 200 OK\r\n";
        return frame(newId(), "REPORT", request.header("From-Path"), from, rest, '$');
    }

    private static ByteBuf frame(String transaction, String verb, String to, String from, String rest, char flag) {
        return Unpooled.copiedBuffer(
                "MSRP " + transaction + " " + verb + "\r\nTo-Path: " + to + "\r\nFrom-Path: " + from + "\r\n" + rest
                        + "-------" + transaction + flag + "\r\n",
                ISO_8859_1);
    }
}

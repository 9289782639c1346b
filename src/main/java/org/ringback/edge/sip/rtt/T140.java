package org.ringback.edge.sip.rtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/**
 * Turns a stream of T.140 blocks into keys: characters, a backspace, a line feed for any new line, and the mark of
 * lost text. A character or a control sequence may be cut between blocks.
 */
final class T140 {
    private static final char LOST = '\uFFFD';
    /** It shows as nothing, so senders open a stream with it and keep one alive. */
    static final char BYTE_ORDER_MARK = '\uFEFF';

    static final char NEW_LINE = 0x2028;

    private static final char NEW_PARAGRAPH = 0x2029;
    private static final char ESCAPE = 0x1B;
    private static final char START_OF_STRING = 0x98;
    private static final char START_OF_SEQUENCE = 0x9B;
    private static final char END_OF_STRING = 0x9C;
    /** So that a control sequence which is never closed cannot hide all that follows. */
    private static final int LONGEST_CONTROL = 32;

    private enum Within {
        TEXT,
        ESCAPE,
        SEQUENCE,
        STRING
    }

    private final CharsetDecoder utf8 = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private String unfinished = "";
    private Within within = Within.TEXT;
    private int controlLength;
    private boolean afterReturn;

    /** @param block one character for each byte */
    String decode(String block) {
        ByteBuffer in = ISO_8859_1.encode(unfinished + block);
        CharBuffer out = CharBuffer.allocate(in.remaining());
        utf8.decode(in, out, false);
        unfinished = ISO_8859_1.decode(in).toString();
        StringBuilder keys = new StringBuilder();
        out.flip().chars().forEach(next -> take((char) next, keys));
        return keys.toString();
    }

    /** Blocks are missing here, and with them the end of whatever was begun. */
    String lose(int blocks) {
        unfinished = "";
        within = Within.TEXT;
        afterReturn = false;
        return String.valueOf(LOST).repeat(blocks);
    }

    private void take(char next, StringBuilder keys) {
        if (next == BYTE_ORDER_MARK) {
            return;
        }
        if (within != Within.TEXT && ++controlLength <= LONGEST_CONTROL) {
            within = switch (within) {
                case ESCAPE -> next == '[' ? Within.SEQUENCE : Within.TEXT;
                case SEQUENCE -> next >= '@' ? Within.TEXT : Within.SEQUENCE;
                default -> next == END_OF_STRING ? Within.TEXT : Within.STRING;
            };
            return;
        }
        controlLength = 0;
        within = switch (next) {
            case ESCAPE -> Within.ESCAPE;
            case START_OF_SEQUENCE -> Within.SEQUENCE;
            case START_OF_STRING -> Within.STRING;
            default -> Within.TEXT;
        };
        if (next == '\r' || next == NEW_LINE || next == NEW_PARAGRAPH || (next == '\n' && !afterReturn)) {
            keys.append('\n');
        } else if (next == '\b' || next == '\t' || !Character.isISOControl(next)) {
            keys.append(next);
        }
        afterReturn = next == '\r';
    }
}

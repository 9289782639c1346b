package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;

/** What the database sends. */
public sealed interface AliMessage {
    byte STX = 0x02;
    byte ETX = 0x03;

    byte[] bytes();

    /** A lone byte, in answer to a request or a heartbeat. */
    enum Receipt implements AliMessage {
        ACK(0x06),
        NAK(0x15);

        final int code;

        Receipt(int code) {
            this.code = code;
        }

        @Override
        public byte[] bytes() {
            return new byte[] {(byte) code};
        }
    }

    /** STX, a type, the request's position, the screen and ETX. */
    record Frame(char type, int position, String text) implements AliMessage {
        public static final char ONE_LINK = '1';
        public static final char NO_RECORD = '9';

        boolean isBroadcast() {
            return type == '3' || type == '5';
        }

        @Override
        public byte[] bytes() {
            return String.format(Locale.ROOT, "%c%c%02d%s%c", STX, type, position, text, ETX)
                    .getBytes(ISO_8859_1);
        }
    }
}

package org.ringback.feature.cad.spill;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/**
 * One message of the legacy spill: STX, a type, a position, the screen, ETX and a check byte.
 *
 * @param position its digits; none for a heartbeat
 */
public record SpillMessage(char type, String position, String screen) {
    public static final byte STX = 0x02;
    public static final byte ETX = 0x03;
    public static final byte ACK = 0x06;
    public static final byte NAK = 0x15;
    /** For a rebid too, since some CADs link it to the first only if their types agree. */
    public static final char RECORD = '1';

    public static final char NO_RECORD = '9';
    public static final char ERASE = 'E';
    public static final SpillMessage HEARTBEAT = new SpillMessage('H', "", "");

    static SpillMessage erase(String position) {
        return new SpillMessage(ERASE, position, "");
    }

    /** The check byte is the XOR of all that follows STX, with ETX. It can be any byte. */
    public byte[] bytes(boolean checkByte) {
        byte[] frame = ("" + (char) STX + type + position + screen + (char) ETX).getBytes(ISO_8859_1);
        if (!checkByte) {
            return frame;
        }
        byte[] checked = Arrays.copyOf(frame, frame.length + 1);
        for (int at = 1; at < frame.length; at++) {
            checked[frame.length] ^= frame[at];
        }
        return checked;
    }
}

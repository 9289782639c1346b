package org.ringback.lab.phone;

import org.ringback.signal.MuLaw;

/** The two codecs that a trunk may use, under their names in SDP. */
public enum G711 {
    PCMU(0),
    PCMA(8);

    /** A-law inverts every other bit. */
    private static final int INVERTED = 0x55;

    final int payloadType;

    G711(int payloadType) {
        this.payloadType = payloadType;
    }

    byte encode(short sample) {
        if (this == PCMU) {
            return MuLaw.encode(sample);
        }
        int size = (sample < 0 ? ~sample : sample) >> 4;
        int segment = Integer.SIZE - Integer.numberOfLeadingZeros(size >> 4);
        int step = size >> Math.max(0, segment - 1) & 0xF;
        return (byte) (((sample < 0 ? 0 : 0x80) | segment << 4 | step) ^ INVERTED);
    }

    short decode(byte code) {
        if (this == PCMU) {
            return MuLaw.decode(code);
        }
        int bits = code ^ INVERTED;
        int segment = bits >> 4 & 7;
        int middle = (bits & 0xF) << 4 | 8;
        int size = segment == 0 ? middle : (middle | 0x100) << (segment - 1);
        return (short) ((bits & 0x80) == 0 ? -size : size);
    }
}

package org.ringback.edge.sip.msrp;

import java.util.BitSet;

/** A message whose chunks are still coming, in any order. Where two overlap, the later counts. */
final class Assembly {
    /** The bytes that all unfinished messages hold. Pictures cannot use up the room that texts need. */
    static final class Room {
        static final int FOR_ALL = 48 << 20;
        static final int FOR_LARGE = 32 << 20;

        private static final int SMALL = 32 << 10;

        private long used;

        private boolean grow(int from, int to) {
            boolean fits = used + to - from <= (to > SMALL ? FOR_LARGE : FOR_ALL);
            used += fits ? to - from : 0;
            return fits;
        }
    }

    private final Room room;
    private final StringBuilder bytes = new StringBuilder();
    private final BitSet received = new BitSet();
    private String type = "";
    private int total = -1;
    private boolean reportWanted;

    Assembly(Room room) {
        this.room = room;
    }

    void begin(Frame.Head chunk) {
        type = type.isEmpty() ? chunk.header("Content-Type") : type;
        reportWanted |= chunk.header("Success-Report").equalsIgnoreCase("yes");
    }

    /** Says whether there was room. */
    boolean put(int offset, String data) {
        int end = offset + data.length();
        if (end > bytes.length()) {
            if (!room.grow(bytes.length(), end)) {
                return false;
            }
            bytes.setLength(end);
        }
        bytes.replace(offset, end, data);
        received.set(offset, end);
        return true;
    }

    /** The last chunk fixes the length, whatever the headers said. */
    void endAt(int length) {
        total = length;
    }

    boolean isWhole() {
        return total >= 0 && received.nextClearBit(0) >= total;
    }

    boolean isEmpty() {
        return received.isEmpty();
    }

    boolean isReportWanted() {
        return reportWanted;
    }

    /** All up to its end or its first gap. Nothing more may be put. */
    Message finish() {
        int length = isWhole() ? total : received.nextClearBit(0);
        Message message = new Message(type, bytes.substring(0, length));
        room.used -= bytes.length();
        bytes.setLength(0);
        received.clear();
        return message;
    }
}

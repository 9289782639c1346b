package org.ringback.edge.asterisk.member;

import java.util.List;
import org.asteriskjava.manager.AsteriskMapping;
import org.asteriskjava.manager.event.ManagerEvent;
import org.jspecify.annotations.Nullable;

/**
 * An event about a queue member. The library's own classes for these share no type, and read a pause reason or a name
 * such as "None" or "N/A" as missing. All is public so that the library can fill it in.
 */
public abstract class MemberEvent extends ManagerEvent {
    public static final List<Class<? extends MemberEvent>> TYPES =
            List.of(Listed.class, Status.class, Pause.class, Added.class, Removed.class);

    @Nullable
    String queue;

    @Nullable
    String device;

    /** The device or hint whose state stands for the member's. */
    @Nullable
    String stateInterface;

    @Nullable
    String name;

    @Nullable
    String reason;

    @Nullable
    Integer deviceState;

    boolean paused;
    boolean ringsInUse;

    /** A value as Asterisk wrote it. The library alters only what it passes as a String. */
    public record Text(String value) {}

    MemberEvent(Object source) {
        super(source);
    }

    public void setRinginuse(Text text) {
        ringsInUse = text.value().equals("1");
    }

    public void setQueue(Text text) {
        queue = text.value();
    }

    public void setInterface(Text text) {
        device = text.value();
    }

    public void setLocation(Text text) {
        device = text.value();
    }

    public @Nullable String pauseReason() {
        return reason;
    }

    public void setStateInterface(Text text) {
        stateInterface = text.value();
    }

    public void setMemberName(Text text) {
        name = text.value();
    }

    public void setName(Text text) {
        name = text.value();
    }

    public void setPausedReason(Text text) {
        reason = text.value();
    }

    public void setStatus(Integer status) {
        deviceState = status;
    }

    public void setPaused(Boolean paused) {
        this.paused = paused;
    }

    // These are not used. For each field that has no setter, the library puts the whole event into words for its log.

    public void setMembership(String unused) {}

    public void setPenalty(String unused) {}

    public void setCallsTaken(String unused) {}

    public void setLastCall(String unused) {}

    public void setLastPause(String unused) {}

    public void setLoginTime(String unused) {}

    public void setInCall(String unused) {}

    public void setWrapuptime(String unused) {}

    /** Part of the answer to QueueStatus. */
    @AsteriskMapping("QueueMember")
    public static final class Listed extends MemberEvent {
        public Listed(Object source) {
            super(source);
        }
    }

    /** Its phone has changed state. */
    @AsteriskMapping("QueueMemberStatus")
    public static final class Status extends MemberEvent {
        public Status(Object source) {
            super(source);
        }
    }

    /** It was paused or unpaused. */
    @AsteriskMapping("QueueMemberPause")
    public static final class Pause extends MemberEvent {
        public Pause(Object source) {
            super(source);
        }
    }

    /** It has joined the queue. */
    @AsteriskMapping("QueueMemberAdded")
    public static final class Added extends MemberEvent {
        public Added(Object source) {
            super(source);
        }
    }

    /** It has left the queue. */
    @AsteriskMapping("QueueMemberRemoved")
    public static final class Removed extends MemberEvent {
        public Removed(Object source) {
            super(source);
        }
    }
}

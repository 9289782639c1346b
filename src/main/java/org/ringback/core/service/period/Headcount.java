package org.ringback.core.service.period;

import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Seat;

/**
 * How many signed-in positions are doing what.
 *
 * @param free ready, whether or not the phone is ringing
 * @param notReady by choice, or with a phone that cannot be reached
 */
public record Headcount(int free, int onEmergency, int onCallback, int onOtherLine, int inWrapUp, int notReady) {
    public static final Headcount NOBODY = new Headcount(0, 0, 0, 0, 0, 0);

    public static Headcount of(Floor floor) {
        Headcount count = NOBODY;
        for (Seat seat : floor.seats()) {
            count = count.plus(seat.countsAs(), 1);
        }
        return count;
    }

    Headcount plus(Activity activity, int n) {
        return switch (activity) {
            case READY, RINGING -> new Headcount(free + n, onEmergency, onCallback, onOtherLine, inWrapUp, notReady);
            case ON_EMERGENCY -> new Headcount(free, onEmergency + n, onCallback, onOtherLine, inWrapUp, notReady);
            case ON_CALLBACK -> new Headcount(free, onEmergency, onCallback + n, onOtherLine, inWrapUp, notReady);
            case ON_OTHER_LINE -> new Headcount(free, onEmergency, onCallback, onOtherLine + n, inWrapUp, notReady);
            case WRAP_UP -> new Headcount(free, onEmergency, onCallback, onOtherLine, inWrapUp + n, notReady);
            case NOT_READY, UNREACHABLE ->
                new Headcount(free, onEmergency, onCallback, onOtherLine, inWrapUp, notReady + n);
            case SIGNED_OUT -> this;
        };
    }

    /** Those who are there for emergency calls: free, or on work that such calls bring. */
    public int present() {
        return free + onEmergency + onCallback + inWrapUp;
    }

    public int signedIn() {
        return present() + onOtherLine + notReady;
    }
}

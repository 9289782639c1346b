package org.ringback.edge.asterisk;

import java.time.Duration;
import java.util.UUID;
import java.util.regex.Pattern;
import org.asteriskjava.manager.action.HangupAction;
import org.asteriskjava.manager.action.OriginateAction;
import org.ringback.core.centre.Effect;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OfferId;
import org.ringback.engine.Endpoint;

/**
 * The one place where actions that carry values are built. asterisk-java writes values as they are, and a line end in
 * one would start another action, so each must fit a narrow form. No caller's text fits any.
 */
final class Actions {
    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,150}");
    private static final Pattern LEG_ID = Pattern.compile("[\\w.-]{1,149}");
    private static final Pattern CHANNEL = Pattern.compile("\\w+/[\\w.@/;+*#:-]{1,200}");
    private static final Duration PATCH_TIMEOUT = Duration.ofSeconds(2);

    private Actions() {}

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** The dialplan dials the caller once the call taker has answered. */
    static OriginateAction ring(Effect.Ring ring, String context) {
        OriginateAction action = originate(checked(ring.device(), CHANNEL), ring.ringFor());
        action.setChannelId(checked(ring.offer().legId(), LEG_ID));
        action.setActionId(ring.offer().legId());
        action.setCallerId("\"Callback\" <" + ring.number().digits() + ">");
        action.setContext(checked(context, NAME));
        action.setExten(ring.number().digits());
        action.setPriority(1);
        return action;
    }

    /** The only hang-up that Ringback can send. An offer's id names no leg but a call taker's. */
    static HangupAction withdraw(OfferId offer) {
        return new HangupAction(checked(offer.legId(), LEG_ID));
    }

    /**
     * ChanSpy's options: no beep (q), the caller's audio only (o), this exact leg (u), a longer queue so that
     * jitter costs no TTY characters (l), and leave with the call (E, S). With no whisper option, nothing from the
     * socket can reach the call.
     */
    static OriginateAction listen(CallId call, Endpoint socket, UUID ticket) {
        return patch(socket, ticket, "ChanSpy", checked(call.value(), LEG_ID) + ",qoulES");
    }

    /** A whisper is heard only while the other party sends audio. A member of the bridge always is. */
    static OriginateAction speak(String callerChannel, Endpoint socket, UUID ticket) {
        return patch(socket, ticket, "BridgeAdd", checked(callerChannel, CHANNEL));
    }

    private static OriginateAction patch(Endpoint socket, UUID ticket, String application, String data) {
        OriginateAction action = originate(Legs.AUDIO_CHANNEL + socket + "/" + ticket + "/c(slin)", PATCH_TIMEOUT);
        action.setApplication(application);
        action.setData(data);
        return action;
    }

    private static OriginateAction originate(String channel, Duration timeout) {
        OriginateAction action = new OriginateAction();
        action.setChannel(channel);
        action.setTimeout(timeout.toMillis());
        // Otherwise Asterisk sends this session no events until the phone is answered.
        action.setAsync(true);
        return action;
    }

    private static String checked(String value, Pattern form) {
        if (!form.matcher(value).matches()) {
            throw new IllegalArgumentException("A value does not fit " + form + ", so it is not sent to Asterisk");
        }
        return value;
    }
}

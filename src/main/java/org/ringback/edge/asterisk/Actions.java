package org.ringback.edge.asterisk;

import java.time.Duration;
import java.util.UUID;
import java.util.regex.Pattern;
import org.asteriskjava.manager.action.AbstractManagerAction;
import org.asteriskjava.manager.action.HangupAction;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.action.OriginateAction;
import org.asteriskjava.manager.action.QueueMemberRingInUseAction;
import org.asteriskjava.manager.action.QueuePauseAction;
import org.asteriskjava.manager.action.SetVarAction;
import org.ringback.common.Secrets;
import org.ringback.core.caller.Dialable;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Answering;
import org.ringback.core.turn.Effect;
import org.ringback.edge.asterisk.member.Members;
import org.ringback.engine.Endpoint;

/**
 * The one place where actions that carry values are built. asterisk-java writes values as they are, and a line end in
 * one would start another action, so each must fit a narrow form. No caller's text fits any.
 */
final class Actions {
    /** Starts the id of the channel that plays the caller in a TTY test. The call's own id follows. */
    static final String TEST_CALLER = "far-";

    /** Starts the id of the channel that brings a second call taker to a caller. The id of the caller's leg follows. */
    static final String JOINING = "join-";

    /** Starts the id of the channel that plays the caller in a hang-up test. The call's own id follows. */
    static final String HANGING_UP = "caller-";

    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,150}");
    private static final Pattern LEG_ID = Pattern.compile("[\\w.-]{1,149}");
    private static final Pattern CHANNEL = Pattern.compile("\\w+/[\\w.@/;+*#:-]{1,200}");
    private static final Pattern SHOWN_NUMBER = Pattern.compile("\\+?\\d{7,15}");
    private static final Pattern GLOBAL = Pattern.compile("[\\w.:/\\[\\]-]{0,900}");
    private static final Duration AUDIO_TIMEOUT = Duration.ofSeconds(2);

    private static final Pattern REASON = Pattern.compile(Answering.REASON);
    /** Longer than any dial that the dialplan makes for a Local channel. */
    private static final Duration LOCAL_TIMEOUT = Duration.ofSeconds(60);

    private static final Duration JOINING_TIMEOUT = Duration.ofMinutes(30);

    /** It is hung up at the first ring. This ends it if none comes, or if Ringback stops. */
    private static final Duration HANG_UP_TEST_TIMEOUT = Duration.ofSeconds(6);

    /** One of AMI's lists that the library has no class for. No event filter holds its events back. */
    public static final class Listing extends AbstractManagerAction {
        private final String name;

        private Listing(String name) {
            this.name = name;
        }

        @Override
        public String getAction() {
            return name;
        }
    }

    private Actions() {}

    /** Asterisk refuses this if it has no hints. */
    static ManagerAction listHints() {
        return new Listing("ExtensionStateList");
    }

    static ManagerAction listDeviceStates() {
        return new Listing("DeviceStateList");
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    static boolean isChannel(String text) {
        return CHANNEL.matcher(text).matches();
    }

    /** FreePBX hangs up on a call to a queue's member unless NODEST names that queue. */
    static void nameQueueIfToMember(ManagerAction action, String queue) {
        if (action instanceof OriginateAction call && call.getChannel().contains("@from-queue")) {
            call.setVariable("NODEST", checked(queue, NAME));
        }
    }

    /** The dialplan dials the caller once the call taker has answered. */
    static OriginateAction ring(Effect.Ring ring, AsteriskSettings.Dialplan dialplan) {
        OriginateAction action = originate(checked(ring.device(), CHANNEL), ring.ringFor());
        action.setChannelId(checked(ring.origination().legId(), LEG_ID));
        action.setActionId(ring.origination().legId());
        action.setCallerId("\"Callback\" <" + digits(ring.number()) + ">");
        return into(action, dialplan.callbackContext(), digits(ring.number()));
    }

    /** The dialplan dials the number once the person who typed it has answered. */
    static OriginateAction dialFromPad(Effect.DialFromPad dial) {
        String number = digits(dial.permit().number());
        return into(
                deskLeg(dial.leg(), dial.device(), dial.ringFor(), "\"Dial pad\" <" + number + ">"),
                "ringback-dial-pad",
                number);
    }

    /**
     * A listener's ChanSpy has no beep (q), keeps to this exact leg (u), and leaves with the call (E, S). It has none
     * of the options that whisper (w, W, B), let a key do so (d), or let a key into the dialplan (X).
     */
    static OriginateAction ringSupervisor(Effect.RingSupervisor ring, Channel caller) {
        if (ring.leg().purpose() == DeskLegId.Purpose.JOIN) {
            OriginateAction join = deskLeg(ring.leg(), ring.device(), ring.ringFor(), "\"Join call\" <911>");
            return into(joining(join, caller.name), "ringback-supervisor", "s");
        }
        OriginateAction action = deskLeg(ring.leg(), ring.device(), ring.ringFor(), "\"Listen in\" <911>");
        action.setApplication("ChanSpy");
        action.setData(checked(caller.id, LEG_ID) + ",quES");
        return action;
    }

    /** Such an id only ever names a leg to a position. */
    static HangupAction drop(DeskLegId leg) {
        return new HangupAction(checked(leg.legId(), LEG_ID));
    }

    private static OriginateAction deskLeg(DeskLegId leg, String device, Duration ringFor, String callerId) {
        OriginateAction action = originate(checked(device, CHANNEL), ringFor);
        action.setChannelId(checked(leg.legId(), LEG_ID));
        action.setCallerId(callerId);
        return action;
    }

    /** One half of a Local channel dials the caller as any callback does. On their answer, the other prompts. */
    static OriginateAction dialUnattended(Effect.DialUnattended dial, String context) {
        OriginateAction action = passingThrough(local(digits(dial.number()), context), LOCAL_TIMEOUT);
        action.setChannelId(checked(dial.origination().legId(), LEG_ID));
        return into(action, "ringback-unattended", digits(dial.number()));
    }

    /** The third party is rung outside the conversation, and added to it only once they have answered. */
    static OriginateAction refer(Effect.AddThirdParty refer, String callerChannel) {
        OriginateAction action = passingThrough(local(digits(refer.number()), "ringback-refer"), refer.ringFor());
        action.setChannelId(checked(refer.thirdParty().legId(), LEG_ID));
        if (refer.toCentre()) {
            action.setVariable("DATA_SECRET", Secrets.fresh());
        }
        if (refer.caller() != null
                && SHOWN_NUMBER.matcher(refer.caller().digits()).matches()) {
            action.setVariable("DATA_NUMBER", refer.caller().digits());
        }
        return joining(action, callerChannel);
    }

    /** It names no channel, so it touches no call. */
    static SetVarAction setGlobal(String name, String value) {
        return new SetVarAction(checked(name, NAME), checked(value, GLOBAL));
    }

    /** O7. One half of a Local channel waits at the head of the queue. On an answer, the other joins the caller. */
    static OriginateAction ringToJoin(Channel caller) {
        OriginateAction action = passingThrough(local("join", "ringback-keep-caller"), JOINING_TIMEOUT);
        action.setChannelId(checked(JOINING + caller.id, LEG_ID));
        action.setCallerId("\"Join emergency call\" <911>");
        return joining(action, caller.name);
    }

    static HangupAction stopRingingToJoin(Channel caller) {
        return new HangupAction(checked(JOINING + caller.id, LEG_ID));
    }

    static QueueMemberRingInUseAction ringInUse(String queue, String device, boolean rings) {
        return new QueueMemberRingInUseAction(checked(queue, NAME), rings, checked(device, CHANNEL));
    }

    /** One half of a Local channel is the caller's leg and rings the position. The other plays the TTY user. */
    static OriginateAction placeTtyTest(Effect.PlaceTtyTest test) {
        OriginateAction action = originate(local("ring", "ringback-tty-test"), LOCAL_TIMEOUT);
        action.setChannelId(checked(TEST_CALLER + test.call(), LEG_ID));
        action.setOtherChannelId(checked(test.call().value(), LEG_ID));
        action.setVariable("TESTED_PHONE", checked(test.device(), CHANNEL));
        return into(action, "ringback-tty-test", test.silent() ? "silent" : "typing");
    }

    /** One half of a Local channel is the caller's leg, and runs the dialplan behind every real caller in the queue. */
    static OriginateAction placeHangUpTest(Effect.PlaceHangUpTest test, AsteriskSettings.Dialplan dialplan) {
        OriginateAction action =
                passingThrough(local("911", dialplan.emergencyContexts().get(0)), HANG_UP_TEST_TIMEOUT);
        action.setChannelId(checked(HANGING_UP + test.call(), LEG_ID));
        action.setOtherChannelId(checked(test.call().value(), LEG_ID));
        action.setCallerId("\"TEST\" <" + test.from().digits() + ">");
        action.setVariable("QUEUE_PRIO", "-1");
        action.setApplication("Wait");
        action.setData(String.valueOf(HANG_UP_TEST_TIMEOUT.toSeconds()));
        return action;
    }

    /** No channel but a test's own has such an id. */
    static HangupAction endHangUpTest(Effect.EndHangUpTest test) {
        return new HangupAction(checked(HANGING_UP + test.call(), LEG_ID));
    }

    /** The Local channel's other half sends the log and hangs up, so this half is never answered. */
    static OriginateAction readCallLog(String id, int bytes) {
        OriginateAction action = originate(local(String.valueOf(bytes), "ringback-call-log"), LOCAL_TIMEOUT);
        action.setChannelId(checked(id, LEG_ID));
        action.setApplication("NoOp");
        return action;
    }

    /** An origination's id names a call taker's leg, or an unattended one that is still ringing. */
    static HangupAction withdraw(OriginationId origination) {
        return new HangupAction(checked(origination.legId(), LEG_ID));
    }

    /** A third party's id only ever names a third party's leg. */
    static HangupAction drop(ThirdPartyId thirdParty) {
        return new HangupAction(checked(thirdParty.legId(), LEG_ID));
    }

    /** It refuses any channel but an AudioSocket one. */
    static HangupAction dropAudio(Channel tones) {
        checked(tones.name, Pattern.compile(Channel.AUDIO_SOCKET + ".*"));
        return new HangupAction(checked(tones.id, LEG_ID));
    }

    /** With no queue named, it holds for every line that the position answers. */
    static QueuePauseAction setDuty(String member, Position position) {
        QueuePauseAction action = new QueuePauseAction(checked(member, CHANNEL), position.duty() != Duty.READY);
        Members.pauseReason(position).ifPresent(reason -> action.setReason(checked(reason, REASON)));
        return action;
    }

    /**
     * ChanSpy's options: no beep (q), the caller's audio only (o), this exact leg (u), a longer queue so that
     * jitter costs no TTY characters (l), and leave with the call (E, S). With no whisper option, nothing from the
     * socket can reach the call.
     */
    static OriginateAction listen(String callersLeg, Endpoint socket, UUID token) {
        OriginateAction action = audioSocket(socket, token);
        action.setApplication("ChanSpy");
        action.setData(checked(callersLeg, LEG_ID) + ",qoulES");
        return action;
    }

    /** A whisper is heard only while the other party sends audio. A member of the bridge always is. */
    static OriginateAction speak(String callerChannel, Endpoint socket, UUID token) {
        return joining(audioSocket(socket, token), callerChannel);
    }

    private static OriginateAction audioSocket(Endpoint socket, UUID token) {
        return originate(Channel.AUDIO_SOCKET + socket + "/" + token + "/c(slin)", AUDIO_TIMEOUT);
    }

    private static OriginateAction joining(OriginateAction action, String callerChannel) {
        action.setVariable("JOIN", checked(callerChannel, CHANNEL));
        return into(action, "ringback-join", "s");
    }

    /**
     * In the phones' own codec. A Local channel is otherwise linear, and on Debian's Asterisk a translator that has
     * carried prompts or a mix may drop all of a phone's audio. See docs/contributors/sound.md.
     */
    private static OriginateAction passingThrough(String local, Duration timeout) {
        OriginateAction action = originate(local, timeout);
        action.setCodecs("ulaw");
        return action;
    }

    /** S6: no number reaches an action but through here, and only the gate makes a {@link Dialable}. */
    private static String digits(Dialable number) {
        return number.number().digits();
    }

    /** The n keeps Asterisk from optimising the pair away, and with it the ids that Ringback knows it by. */
    private static String local(String extension, String context) {
        return checked("Local/" + extension + "@" + checked(context, NAME) + "/n", CHANNEL);
    }

    private static OriginateAction into(OriginateAction action, String context, String extension) {
        action.setContext(checked(context, NAME));
        action.setExten(extension);
        action.setPriority(1);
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

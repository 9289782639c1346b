package org.ringback.core.turn;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.position.Position;
import org.ringback.core.risk.gate.Permit;

/** Something for the outside world to do. None of them can end, mute or hold a voice call. */
public sealed interface Effect {

    void sendTo(Handler handler);

    /** A method for each effect, so that a new one cannot be dropped unseen. */
    interface Handler {
        void lookUp(LookUp effect);

        void readInvite(ReadInvite effect);

        void dereference(Dereference effect);

        void readTransfer(ReadTransfer effect);

        void checkHistory(CheckHistory effect);

        void checkIncident(CheckIncident effect);

        void listen(Listen effect);

        void stopListening(StopListening effect);

        void sendTty(SendTty effect);

        void stopTty(StopTty effect);

        void sendText(SendText effect);

        void endText(EndText effect);

        void whenSaved(WhenSaved effect);

        void forget(Forget effect);

        void onSwitch(OnSwitch effect);
    }

    /** The same for what a switch does. */
    interface SwitchHandler {
        void ring(Ring effect);

        void dialUnattended(DialUnattended effect);

        void withdraw(Withdraw effect);

        void addThirdParty(AddThirdParty effect);

        void dropThirdParty(DropThirdParty effect);

        void setDuty(SetDuty effect);

        void advanceCallLog(AdvanceCallLog effect);

        void placeTtyTest(PlaceTtyTest effect);

        void placeHangUpTest(PlaceHangUpTest effect);

        void endHangUpTest(EndHangUpTest effect);

        void dialFromPad(DialFromPad effect);

        void ringSupervisor(RingSupervisor effect);

        void stopRinging(StopRinging effect);
    }

    record LookUp(CallId call, PhoneNumber key) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.lookUp(this);
        }
    }

    record ReadInvite(CallId call, DialogKey dialogKey) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.readInvite(this);
        }
    }

    /** Fetch these. Answer the locations, if any, with the known record brought up to date, and each block apart. */
    record Dereference(CallId call, LocationRecord known, List<String> locationUris, List<String> dataUris)
            implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.dereference(this);
        }
    }

    /** Fetch the EIDO of the centre that transferred this call. */
    record ReadTransfer(CallId call, String uri, Transfer.Stage stage) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.readTransfer(this);
        }
    }

    record CheckHistory(CallId call, int check, HistoryQuery query, HistoryScope scope, PhoneRisk.Query phone)
            implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.checkHistory(this);
        }
    }

    /** I11: the history check of an incident that has no call. */
    record CheckIncident(IncidentId incident, int check, HistoryQuery query, HistoryScope scope) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.checkIncident(this);
        }
    }

    record Listen(CallId call) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.listen(this);
        }
    }

    record StopListening(CallId call) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.stopListening(this);
        }
    }

    record SendTty(Permit.Tones permit) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.sendTty(this);
        }

        public CallId call() {
            return permit.call();
        }

        public String text() {
            return permit.text();
        }
    }

    record StopTty(CallId call) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.stopTty(this);
        }
    }

    /**
     * Send text to a caller. Within a session, {@code session} says where. Outside one, {@code replyTo} does. A
     * text-back (X4) has neither, and goes to {@code to} on the trunk.
     *
     * @param line its place in the call's transcript
     * @param to the caller's number, if it is known
     */
    record SendText(
            Permit.Text permit,
            int line,
            Carrier carrier,
            @Nullable TextSessionId session,
            @Nullable String replyTo,
            @Nullable PhoneNumber to)
            implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.sendText(this);
        }

        /** A whole message. In real-time text it ends in {@code \n}, so that the next begins a line of its own. */
        public String text() {
            return carrier == Carrier.RTT ? permit.text() + "\n" : permit.text();
        }
    }

    /** The session's call is over: a person has ended the conversation, or the voice beside it has ended. */
    record EndText(TextSessionId session) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.endText(this);
        }
    }

    /** Hand back this event once every change so far is on disk. */
    record WhenSaved(Event then) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.whenSaved(this);
        }
    }

    /** Something for a switch to do. Unless it names one, it is for the switch that has the leg. */
    sealed interface OnSwitch extends Effect {
        void sendTo(SwitchHandler handler);

        @Override
        default void sendTo(Handler handler) {
            handler.onSwitch(this);
        }
    }

    /** The rules have chosen the switch. */
    sealed interface OnNamedSwitch extends OnSwitch {
        SwitchId on();
    }

    /** Something that dials a caller. */
    sealed interface Dial extends OnNamedSwitch {
        Permit.Ring permit();

        default OriginationId origination() {
            return permit().origination();
        }

        default Dialable number() {
            return permit().number();
        }
    }

    /** Ring a call taker, and on their answer dial the number. */
    record Ring(SwitchId on, Permit.Ring permit, String device, Duration ringFor) implements Dial {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.ring(this);
        }
    }

    /** C8: dial the number with no call taker. The dialplan prompts whoever answers. */
    record DialUnattended(SwitchId on, Permit.Ring permit) implements Dial {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.dialUnattended(this);
        }
    }

    /** Stop the ringing. A caller who has answered, or has a call taker waiting for them, is left alone. */
    record Withdraw(OriginationId origination) implements OnSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.withdraw(this);
        }
    }

    /**
     * Dial a third party, and on their answer add them to the conversation.
     *
     * @param toCentre they are another centre, and so are sent the call's data
     * @param caller the number to show such a centre, if the call has one
     */
    record AddThirdParty(
            ThirdPartyId thirdParty,
            Dialable number,
            Duration ringFor,
            boolean toCentre,
            @Nullable PhoneNumber caller) implements OnSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.addThirdParty(this);
        }
    }

    /** End the third party's leg, unless they are all that the caller has. */
    record DropThirdParty(ThirdPartyId thirdParty) implements OnSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.dropThirdParty(this);
        }
    }

    record SetDuty(SwitchId on, Position wanted) implements OnNamedSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.setDuty(this);
        }
    }

    /** All that the switch did before this time, by its own clock, is on disk. Its call log need not be read for it. */
    record AdvanceCallLog(SwitchId on, Instant onSwitch) implements OnNamedSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.advanceCallLog(this);
        }
    }

    record PlaceTtyTest(SwitchId on, CallId call, String device, boolean silent) implements OnNamedSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.placeTtyTest(this);
        }
    }

    /** Call 9-1-1 from within the switch, showing this number. */
    record PlaceHangUpTest(SwitchId on, CallId call, PhoneNumber from) implements OnNamedSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.placeHangUpTest(this);
        }
    }

    /** Hang up the channel that plays that test's caller. */
    record EndHangUpTest(CallId call) implements OnSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.endHangUpTest(this);
        }
    }

    /** Ring the phone of whoever typed the number, and on their answer dial it. */
    record DialFromPad(SwitchId on, Permit.Dial permit, DeskLegId leg, String device, Duration ringFor)
            implements OnNamedSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.dialFromPad(this);
        }
    }

    /** A7: ring a supervisor, who on their answer listens to the call or joins it. */
    record RingSupervisor(SwitchId on, DeskLegId leg, String device, Duration ringFor) implements OnNamedSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.ringSupervisor(this);
        }
    }

    /** For either of those two. A phone that has answered is left alone. */
    record StopRinging(DeskLegId leg) implements OnSwitch {
        @Override
        public void sendTo(SwitchHandler handler) {
            handler.stopRinging(this);
        }
    }

    /** These records have left memory, and only the archive need keep them. */
    record Forget(Records records) implements Effect {
        @Override
        public void sendTo(Handler handler) {
            handler.forget(this);
        }
    }
}

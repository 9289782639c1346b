package org.ringback.core.turn;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.position.Position;
import org.ringback.core.risk.gate.Permit;

/** Something for the outside world to do. None of them can end, mute or hold a caller. */
public sealed interface Effect {

    record LookUp(CallId call, PhoneNumber key) implements Effect {}

    record ReadInvite(CallId call, DialogKey ticket) implements Effect {}

    /** Fetch these, and answer with the known record brought up to date. */
    record Dereference(CallId call, LocationRecord known, List<String> locationUris, List<String> dataUris)
            implements Effect {}

    record CheckHistory(CallId call, int check, HistoryQuery query, HistoryScope reach, PhoneRisk.Query phone)
            implements Effect {}

    record Listen(CallId call) implements Effect {}

    record StopListening(CallId call) implements Effect {}

    record SendTty(Permit.Tones permit) implements Effect {
        public CallId call() {
            return permit.call();
        }

        public String text() {
            return permit.text();
        }
    }

    record StopTty(CallId call) implements Effect {}

    /** Hand back this event once every change so far is on disk. */
    record WhenSaved(Event then) implements Effect {}

    /** Something for a switch to do. Unless it names one, it is for the switch that has the leg. */
    sealed interface OnSwitch extends Effect {}

    /** The rules have chosen the switch. */
    sealed interface OnNamedSwitch extends OnSwitch {
        SwitchId on();
    }

    /** Something that dials a caller. */
    sealed interface Dial extends OnNamedSwitch {
        Permit.Ring permit();

        default OriginationId offer() {
            return permit().offer();
        }

        default Dialable number() {
            return permit().number();
        }
    }

    /** Ring a call taker, and on their answer dial the number. */
    record Ring(SwitchId on, Permit.Ring permit, String device, Duration ringFor) implements Dial {}

    /** C8: dial the number with no call taker. The dialplan prompts whoever answers. */
    record DialUnattended(SwitchId on, Permit.Ring permit) implements Dial {}

    /** Stop the ringing. A caller who has answered, or has a call taker waiting for them, is left alone. */
    record Withdraw(OriginationId offer) implements OnSwitch {}

    /** Dial a third party, and on their answer add them to the conversation. */
    record Refer(ThirdPartyId referral, Dialable number, Duration ringFor) implements OnSwitch {}

    /** End the third party's leg, unless they are all that the caller has. */
    record DropReferral(ThirdPartyId referral) implements OnSwitch {}

    record SetDuty(SwitchId on, Position wanted) implements OnNamedSwitch {}

    /** All that the switch did before this time, by its own clock, is on disk. Its call log need not be read for it. */
    record KeepSight(SwitchId on, Instant onSwitch) implements OnNamedSwitch {}

    record PlaceTtyTest(SwitchId on, CallId call, String device, boolean silent) implements OnNamedSwitch {}

    /** These records have left memory, and only the archive need keep them. */
    record Forget(Records records) implements Effect {}
}

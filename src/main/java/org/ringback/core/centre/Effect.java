package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.ringback.core.call.Ticket;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OfferId;

/** Something for the outside world to do. None of them can end, mute or hold a caller. */
public sealed interface Effect {

    record LookUp(CallId call, PhoneNumber key) implements Effect {}

    record ReadInvite(CallId call, Ticket ticket) implements Effect {}

    /** Fetch these, and answer with the known record brought up to date. */
    record Dereference(CallId call, LocationRecord known, List<String> locationUris, List<String> dataUris)
            implements Effect {}

    record CheckHistory(CallId call, int check, HistoryQuery query, List<String> typeCodes, Instant since)
            implements Effect {}

    record Listen(CallId call) implements Effect {}

    record StopListening(CallId call) implements Effect {}

    record SendTty(CallId call, String text) implements Effect {}

    record StopTty(CallId call) implements Effect {}

    /** Hand back this event once every change so far is on disk. */
    record WhenSaved(Event then) implements Effect {}

    /** Ring a call taker, and on their answer dial the number. */
    record Ring(OfferId offer, String device, PhoneNumber number, Duration ringFor) implements Effect {}

    /** Stop ringing the call taker. A caller who has been dialled is left alone. */
    record Withdraw(OfferId offer) implements Effect {}

    /** These records have left memory, and only the archive need keep them. */
    record Forget(Records records) implements Effect {}
}

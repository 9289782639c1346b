package org.ringback.core.policy;

import java.util.List;

/** Each thing that a rule can find, with its sentence. A value takes the place of each {@code {}}, in order. */
public enum Code {
    // Risk
    GROUND_KEPT(
            Rule.R2,
            "Take care: {} was found earlier. The record no longer matches, but it still counts for this call."),
    PHONE_AT_RISK(Rule.R1, "Take care, from what is known of this phone's recent calls: {}."),
    HISTORY_PARTLY_CHECKED(Rule.R5, "History is not checked for {}.{}{}{}"),

    // Outcome
    CALLER_SPOKE(Rule.O1, "Contact: the caller was heard to speak."),
    CONTACT_ASSUMED(Rule.O1, "Contact is assumed: no audio tap could be attached in {}."),
    HANG_UP_NO_CONTACT(Rule.O1, "Hang-up: there was no contact, and {}."),
    HANG_UP_UNANSWERED(Rule.O1, "Hang-up: it rang unanswered for {}, and {}."),
    HANG_UP_UNSEEN(Rule.O1, "Hang-up, as far as is known: no answer was seen, and {}."),
    NO_LONGER_OPEN_LINE(Rule.O2, "No longer an open line: there has been contact."),
    OPEN_LINE(Rule.O2, "Open line: no contact for {} after the answer."),
    INTERRUPTED(Rule.O3, "Interrupted before the call was finished: {}."),
    MARK_FINISHED(Rule.O3, "The call is finished."),
    COMPLETED(Rule.O4, "Completed: there was contact, and {}."),
    JUDGED_BY_PERSON(Rule.O4, "A call taker judged it: {}."),
    DISPOSITION(Rule.O5, "Disposition: {}."),
    NO_CALLBACK_DISPOSED(Rule.O5, "No callback: it was {}."),
    ALERT_LONG_HOLD(Rule.O6, "Supervisor: a caller has been on hold for {}."),
    CALLBACK_CUT_OFF(Rule.O6, "The callback was cut off while the caller had no call taker, so another is owed."),
    HELD(Rule.O6, "The caller is put on hold."),
    LEFT_ON_HOLD(Rule.O6, "Interrupted while the caller was waiting on the line: {}."),
    PARKED(Rule.O6, "The caller is parked."),
    RESUMED(Rule.O6, "The caller's wait is over, after {}."),
    PHONE_LOST(Rule.O7, "Supervisor: the call taker's phone is lost in mid-call. Another position is rung to join."),
    POSITION_FAILED(Rule.O7, "Interrupted: the line failed on the centre's side."),
    QUEUED_AGAIN(Rule.O7, "The caller has no call taker, and is back at the head of the queue."),
    TRANSFERRED(Rule.O8, "Completed: the caller was transferred."),
    TRANSFERRING(Rule.O8, "The caller is being transferred from the desk phone."),
    REFUSED(Rule.O9, "Hang-up: the call was refused before any phone rang, because {}."),
    UNHEARD(Rule.O10, "Taken as interrupted: Ringback could not listen, nothing was recorded, and {}."),

    // Source and location
    LOOKUP_FOUND(Rule.S1, "There is a location record."),
    LOOKUP_KEY_REUSED(
            Rule.S1,
            "The ALI answer may be another caller's, since the routing key has passed on, so it was not used."),
    LOOKUP_NOT_911(Rule.S1, "ALI is not asked about a call that did not come on a 9-1-1 trunk."),
    LOOKUP_NOT_FETCHED(Rule.S1, "No newer location could be fetched."),
    LOOKUP_NO_ANSWER(Rule.S1, "ALI did not answer."),
    LOOKUP_NO_KEY(Rule.S1, "The call brought no number that ALI can look up."),
    LOOKUP_NO_LINK(Rule.S1, "No ALI link is set up."),
    LOOKUP_NO_RECORD(Rule.S1, "ALI has no record of this number."),
    LOOKUP_PENDING(Rule.S1, "No location record has come yet."),
    LOOKUP_UNREADABLE(Rule.S1, "The ALI answer could not be read."),
    NUMBER_CAME_LATE(Rule.S1, "The number has come after the call did."),
    PHONE(Rule.S1, "From {}{}{}.{}"),
    RECORD_PROBLEM(Rule.S1, "{}"),
    RECORD_REPORTED(Rule.S1, "The record is reported to the provider ({}).{}"),
    PHASE(Rule.S2, "Wireless phase {}: the caller is at {}."),
    PHASE_WITHOUT_POSITION(Rule.S2, "Wireless phase {}: the caller's position is not given."),
    TOWER(Rule.S3, "The tower is at {}. That is not the caller's address."),
    NEWER_LOCATION(Rule.S4, "A newer answer has come, and the caller is judged again."),
    REBID_ASKED(Rule.S4, "The location is asked for again."),
    REBID_BROUGHT_NOTHING(Rule.S4, "Asking again brought nothing. {}"),
    MARK_ADDRESS_VERIFIED(Rule.S5, "The address is verified."),
    REGISTERED_ADDRESS(Rule.S5, "The address is where the phone was registered. It may have been moved."),
    NOT_CALLABLE(Rule.S6, "It cannot be rung back: {}."),
    NO_CALLBACK_BARRED(Rule.S6, "No callback: {}."),
    DEFAULT_LOCATION(Rule.S7, "The network gave a default location, {}. That is not where the caller is."),

    // Incidents
    INCIDENT_JUDGED_AGAIN(Rule.I1, "Incident judged again: {}."),
    INCIDENT_OPENED(Rule.I1, "Incident opened: {}."),
    TEST_ANSWERED(Rule.O4, "The switch has answered this test call by itself, and rung nobody."),
    HANG_UP_TEST(Rule.I1, "This is an engineer's test call. It opens no incident, and is rung back once."),
    TEST_CALL(Rule.I1, "This is a test call. It opens no incident, and is not rung back."),
    HEARD(Rule.I2, "{}"),
    LINE_CLOSED(Rule.I2, "The line is closed."),
    LINE_CLOSED_BY(Rule.I2, "The line is closed: {}."),
    LINE_OPEN(Rule.I2, "The line is still open."),
    LOUD_SOUND(Rule.I2, "A sudden loud sound was heard."),
    LOUD_SOUND_ON_CALLBACK(Rule.I2, "A sudden loud sound was heard on the callback."),
    NOTHING_HEARD(Rule.I2, "Nothing was heard."),
    DONE_BROADCAST(Rule.I3, "It has been broadcast to all units."),
    PAYPHONE(Rule.I3, "A public phone: the type is {}."),
    PAYPHONE_BROADCAST(Rule.I3, "A public phone: the type is {}, for a broadcast to all units and then a cancel."),
    BEHIND_PBX(Rule.I4, "Behind a PBX the caller may be anywhere in the organisation, which gets the callback."),
    DONE_CANCEL(Rule.I4, "The cancel request has been dealt with."),
    DISPATCHED(Rule.I5, "Dispatched."),
    DISPATCHED_UNITS(Rule.I5, "Dispatched: {}"),
    ON_THE_MAP(Rule.G1, "{}"),
    LOCATION(Rule.I5, "Location: {}."),
    NO_LOCATION(Rule.I5, "The caller's location is not known. The incident awaits a location."),
    POSITION_TOO_WIDE(Rule.I5, "The position, {}, is too wide to send officers to. The incident awaits a location."),
    MARK_EMERGENCY(Rule.I6, "There is evidence of an emergency."),
    CRASH_DATA(Rule.I6, "Sent with the crash call: {}"),
    URGENT_CRASH(Rule.I6, "Urgent, because a vehicle has reported a crash."),
    URGENT_EVIDENCE(Rule.I6, "Urgent, because of evidence of an emergency."),
    URGENT_HELP_KEY(Rule.I6, "Urgent, because of a key press for help."),
    URGENT_HISTORY(Rule.I6, "Urgent, because of domestic history."),
    CALL_JOINED(Rule.I7, "Call {} from this number has joined the incident."),
    CALL_JOINED_LAST_TOLD(
            Rule.I7,
            "Call {} from this number has joined the incident. Further hang-ups that bring nothing new are only counted."),
    CALL_PARTED(Rule.I7, "Call {} proves to be from another phone, and has left incident {}."),
    ALERT_ACKNOWLEDGED(Rule.I8, "The alert is acknowledged."),
    ALERT_UNATTENDED_INCIDENT(Rule.I8, "Supervisor: an incident has been unattended for {}."),
    CLOSED(Rule.I8, "Closed: {}"),
    CLOSED_IN_CAD(Rule.I8, "Closed in CAD: {}"),
    HELD_INCIDENT_CLOSED(
            Rule.I8,
            "The callback is held for a person, because the call was cut off after its incident had been closed."),
    NO_CALLBACK_CLOSED(Rule.I8, "No callback: the incident is closed."),
    KNOWS_LITTLE(Rule.I9, "The caller knows little of what is happening.{}"),

    NO_LONGER_VERIFIED(Rule.I10, "The place has changed since it was verified. The new one is not verified."),
    NEEDS_DISPATCHER_AGAIN(Rule.I11, "It needs the dispatcher again. {}"),
    OWED_AT_CLOSE(Rule.I11, "Still owed at its close: {}"),

    // Callbacks
    CALLBACK_BY_HAND(Rule.C1, "A callback from position {} is asked for by hand."),
    CALLBACK_COMING(Rule.C1, "A callback to {} is coming."),
    CALLER_DIALLED(Rule.C1, "Position {} picked up, and {} is being dialled."),
    NO_CALLBACK_COMPLETED(Rule.C1, "No callback: the call was completed."),
    NO_CALLBACK_TEST_OVER(Rule.C1, "No callback: the test call is over."),
    NO_CALLBACK_TEST_ELSEWHERE(Rule.C1, "No callback: a test rings no number but the one that it was given."),
    NO_CALLBACK_LINE_OPEN(Rule.C1, "No callback while the line is open."),
    POSITION_DID_NOT_PICK_UP(Rule.C1, "Position {} did not pick up. The callback is offered again."),
    RINGING_POSITION(Rule.C1, "Ringing position {} for the callback."),
    ALERT_HELD_CALLBACK(Rule.C2, "Supervisor: a held callback has been undecided for {}."),
    CALLBACK_APPROVED(Rule.C2, "The callback is approved."),
    CALLBACK_DECLINED(Rule.C2, "The callback is declined: {}"),
    HELD_AT_RISK(Rule.C2, "The callback is held for a person, because a ring could endanger the caller."),
    MARK_SUSPECT_ON_LINE(Rule.C2, "The suspect is on the line."),
    MARK_UNSAFE_TO_SPEAK(Rule.C2, "It is unsafe for the caller to speak."),
    CALLBACK_AWAITS_ALI(Rule.C3, "A callback will follow if ALI gives a number that can be rung."),
    DIALLED_BEFORE_RISK(Rule.C3, "Take care: the caller was dialled before it was known that they may be at risk."),
    GOES_AHEAD_WITHOUT_ALI(Rule.C3, "The callback goes ahead on the number alone: ALI has not answered in {}."),
    HELD_UNCHECKED(Rule.C3, "The callback is held for a person, because history could not be checked in time."),
    CALLBACK_GIVES_WAY(Rule.C4, "The callback gives way to a waiting 9-1-1 call."),
    CALLBACK_SHARED(Rule.C5, "It shares the callback to an earlier call from this number."),
    HELD_CALLED_AGAIN(
            Rule.C5,
            "The callback is held for a person, because the number has got through since, but that may have been someone else."),
    HELD_MAY_HAVE_GONE_OUT(
            Rule.C5,
            "The callback is held for a person, because Ringback cannot tell whether it has already been dialled."),
    NO_CALLBACK_GOT_THROUGH(Rule.C5, "No callback: the number has got through since, and that call was completed."),
    CALLBACK_ANSWERED_BY(Rule.C6, "The callback to {} was answered by {}."),
    FURTHER_TRY(Rule.C6, "Try {}: {}"),
    RESULT_ANSWERED(Rule.C6, "The callback to {} was answered."),
    RESULT_BUSY(Rule.C6, "The callback to {} was busy."),
    RESULT_FAILED(Rule.C6, "The callback to {} could not be put through, or was refused."),
    RESULT_NOT_SEEN(Rule.C6, "The callback to {} was dialled, but its result was not seen."),
    RESULT_NO_ANSWER(Rule.C6, "The callback to {} was not answered."),
    RESULT_REACHED(Rule.C6, "The callback to {} reached a person."),
    RESULT_VOICEMAIL(Rule.C6, "The callback to {} reached a machine."),
    VOICE_ON_CALLBACK(Rule.C6, "A voice was heard on the callback."),
    DIALLED_UNATTENDED(Rule.C8, "No call taker has been free for {}, so {} is dialled unattended."),
    HELP_ANSWERED(Rule.C8, "Position {} has answered the caller who asked for help."),
    HELP_ASKED_ON_CALLBACK(Rule.C8, "The caller asked for help on the callback, and is at the front of the queue."),
    UNATTENDED_REACHED_NOBODY(
            Rule.C8, "The unattended callback was answered, but reached no call taker. It goes back to a person."),
    HELD_RECOVERED_LATE(Rule.C9, "The callback is held for a person, because it was recovered long after the call."),
    SWITCH_GIVEN_UP(
            Rule.C9,
            "A switch has been out of sight for {}, and the line is taken as cut off. The caller may still be on it."),
    NOT_PLACED_NO_LINK(Rule.C10, "The switch could not be asked for the callback just then. It is offered again."),
    NOT_PLACED_PHONE(
            Rule.C10, "Supervisor: the switch could not ring position {} for the callback. Tell the phone engineer."),
    NOT_PLACED_REFUSED(
            Rule.C10,
            "Supervisor: the switch is not set up to place the callback. Ring by hand, and tell the phone engineer."),
    NOT_PLACED_TRUNK(
            Rule.C10,
            "Supervisor: the switch has no way out, so the caller was not rung. Use another phone, and tell the phone"
                    + " engineer."),
    DIALLED_AT_DESK(Rule.C10, "Position {} has dialled {} by hand, which counts as the callback."),
    PAD_CONFIRMED(Rule.R3, "A call to {} from the dial pad is confirmed, after a warning."),

    // Silent calls and TTY
    CALLER_TONES(Rule.T1, "TTY tones are coming from the caller. No query goes out over them."),
    LINE_QUERIED(Rule.T1, "The line was queried by TTY."),
    QUERIED(Rule.T1, "Queried by TTY: {}"),
    REPLIED_BY_TTY(Rule.T1, "The centre replied by TTY."),
    TONES_FAILED(Rule.T1, "TTY tones could not be sent. It is left to the call taker."),
    ALERT_SILENT_LINE(Rule.T2, "Supervisor: a silent line has had neither a TTY query nor a reason for {}."),
    QUERY_DECLINED(Rule.T2, "No TTY query: {}"),
    QUERY_TO_BE_SENT(Rule.T2, "The TTY query is to be sent."),
    QUERY_WITHHELD_AT_RISK(
            Rule.T2,
            "The caller is at risk and tones could give them away, so the call taker decides on the TTY query."),
    QUERY_WITHHELD_POSSIBLE(
            Rule.T2,
            "There may be domestic history, and tones could give the caller away, so the call taker decides on the TTY query."),
    QUERY_WITHHELD_UNCHECKED(
            Rule.T2,
            "History could not be checked in time, and tones could give a caller at risk away, so the call taker decides on the TTY query."),
    TTY_TEST_PLACED(Rule.T2, "A TTY test call is placed to position {}."),
    CALLER_TYPING(Rule.T3, "Contact: the caller is typing on a TTY."),
    TYPED_FOR_CALLER(Rule.T3, "Typed for the caller: {}"),
    TYPED_STOPPED(Rule.T3, "This was stopped before all of it had gone out by TTY: {}"),
    TYPED_NOT_SENT(Rule.T3, "This could not be sent by TTY: {}"),
    KEY_PRESSED(Rule.T4, "The caller pressed {}."),
    KEY_WITH_MEANING(Rule.T4, "The caller pressed {}: {}"),
    MARK_HELP_KEY(Rule.T4, "The caller pressed #, which means that they need police now."),
    ON_SCENE(Rule.T5, "Officers are on scene."),
    RELEASED_EARLY(Rule.T5, "The open line was released before officers were on scene."),
    RELEASE_EXPLAINED(Rule.T5, "The line was released early: {}"),

    // History and cards
    HISTORY_AWAITED(Rule.H1, "History has not been checked yet."),
    HISTORY_CHECK_FAILED(Rule.H1, "History could not be checked. Ringback keeps trying."),
    HISTORY_FOUND(Rule.H1, "Domestic history: {}.{}"),
    NOTHING_TO_CHECK_BY(Rule.H1, "History cannot be checked: there is no number or address to check by."),
    NO_HISTORY(Rule.H1, "No domestic history for this {}.{}{}"),
    HELD_POSSIBLE_HISTORY(Rule.H2, "The callback is held for a person, because there may be domestic history."),
    HISTORY_POSSIBLE(Rule.H2, "Possible domestic history: {}.{}"),
    RECORDS_CHECK(Rule.H3, "{}: {}"),
    CARD_ANSWER(Rule.H4, "{}: {}"),
    CARD_ANSWER_CLEARED(Rule.H4, "Withdrawn: {}"),
    CARD_OPENED(Rule.H4, "Opened \"{}\"."),
    LOWER_CASE(Rule.H5, "The answers show a lower case, and nothing urgent."),
    URGENT_ANSWER(Rule.H5, "Urgent, because of the answer to \"{}\"."),
    RECODED(Rule.H6, "Recoded as {}.{}"),
    STRANGULATION(Rule.H7, "SIGNS OF STRANGULATION: the risk to life is high, and medical help is needed."),
    PROMINENT_PERSON(
            Rule.H8, "Supervisor: the call involves an officer, 9-1-1 staff, an official or a prominent person."),
    ALERT_PRETRIAL(Rule.H9, "Supervisor: the pretrial service has been owed a report for {}."),
    ARRESTED(Rule.H9, "Arrested: {} The arrest was at {}, and the pretrial service must have the report by {}."),
    PRETRIAL_SENT(Rule.H9, "The report on {} went to the pretrial service: {}"),
    PRETRIAL_SENT_LATE(Rule.H9, "The report on {} went to the pretrial service, late: {}"),

    // Notes and hazards
    HAZARD_NOTED(Rule.G4, "Hazard on file {}: {}"),
    HAZARDOUS_INCIDENT(Rule.G4, "An earlier incident here, or from this number, was of a hazardous type."),
    HELD_BY_NOTE(Rule.G4, "The callback is held for a person, because a note on this place or number says so."),
    QUERY_WITHHELD_BY_NOTE(
            Rule.G4, "A note says not to ring this caller unasked, so the call taker decides on the TTY query."),

    // Scenes
    SCENE_SUGGESTED(Rule.G5, "It is one of several calls from this spot, which may be about one event."),
    AT_SCENE(Rule.G5, "It is from the scene of incident {}."),
    SCENE_CONFIRMED(Rule.G5, "Confirmed as a scene of {}, at {}. Incomplete calls from there join this incident."),
    SCENE_JOINED(Rule.G5, "It joins the scene's incident, {}. Its callback comes after all others."),
    SCENE_KEPT_APART(Rule.G5, "It does not join the scene: {}."),
    SCENE_LEFT(Rule.G5, "It leaves the scene, and has an incident of its own: {}."),
    SCENE_COUNT(Rule.G5, "{} from the scene so far."),
    SCENE_LOST_A_CALL(Rule.G5, "A call has left the scene, and has an incident of its own."),
    SCENE_CANCEL(Rule.G5, "Cancel requested: the call is from the scene of incident {}, and has joined that."),
    SCENE_CALL_RETURNED(Rule.G5, "The call has left the scene, and this is its incident again."),
    SCENE_CALLBACKS_DECLINED(Rule.G5, "The scene's remaining callbacks are declined: {}"),
    SCENE_ENDED(Rule.G5, "The scene is ended. Further calls from there open their own incidents."),

    // Answering and handing on
    OTHER_LINE(Rule.A3, "It came in on the {} line."),
    ALERT_RELAY(Rule.A4, "Supervisor: a call for {} has not reached them for {}."),
    ENDED_BEFORE_THIRD_PARTY(Rule.A4, "The call ended before {} had answered."),
    HANDED_OVER(Rule.A4, "The call taker has left the caller with {}."),
    RELAYED(Rule.A4, "The call has been relayed by other means: {}"),
    RELAY_OWED(Rule.A4, "A relay by other means is owed."),
    RINGING_TO_JOIN(Rule.A4, "Ringing {} to join the call."),
    RINGING_TO_TRANSFER(Rule.A4, "Ringing {} to take over the call."),
    STILL_WITH_TAKER(Rule.A4, "The caller is still with the call taker."),
    THIRD_PARTY_BUSY(Rule.A4, "{} is busy."),
    THIRD_PARTY_DROPPED(Rule.A4, "{} is dropped. The caller stays with the call taker."),
    THIRD_PARTY_JOINED(Rule.A4, "{} has joined the call."),
    THIRD_PARTY_LEFT(Rule.A4, "{} has left the call."),
    THIRD_PARTY_NO_ANSWER(Rule.A4, "{} did not answer."),
    THIRD_PARTY_NOT_SEEN(Rule.A4, "{} is not on the line. Whether they answered was not seen."),
    TRANSFER_FROM(Rule.A4, "Transferred from {}"),
    TRANSFER_INCIDENT(Rule.A4, "That centre's incident{}: {}"),
    TRANSFER_UNREAD(Rule.A4, "That centre's data could not be had: {}."),
    TRANSFER_AT_RISK(Rule.R1, "Take care: the centre that transferred the call knows the caller to be at risk."),
    HELD_TRANSFER_UNREAD(
            Rule.C3,
            "The callback is held for a person, because the centre that transferred the call has not said whether the caller is at risk."),
    QUERY_WITHHELD_TRANSFER(
            Rule.T2,
            "The centre that transferred the call has not said whether the caller is at risk, so the call taker decides on the TTY query."),
    DATA_OFFERED(Rule.A4, "The other centre may fetch this call's number, place and incident."),
    AMBULANCE_REQUESTED(Rule.A6, "An ambulance is requested."),
    DONE_AMBULANCE(Rule.A6, "The ambulance has been sent for."),
    RINGING_TO_LISTEN(Rule.A7, "Ringing position {} for a supervisor to listen in."),
    RINGING_SUPERVISOR(Rule.A7, "Ringing position {} for a supervisor to join."),
    SUPERVISOR_LISTENS(Rule.A7, "A supervisor is listening, and cannot be heard."),
    SUPERVISOR_JOINED(Rule.A7, "A supervisor has joined the call."),
    SUPERVISOR_ALONE(Rule.A7, "The call taker has gone, and the supervisor has the caller."),
    SUPERVISOR_LEFT(Rule.A7, "The supervisor has left."),
    SUPERVISOR_NOT_CONNECTED(Rule.A7, "The supervisor was not connected."),

    // Text
    TEXT_ARRIVED(Rule.X1, "It is a text conversation, by {}."),
    TEXT_CONVERSATION(Rule.X1, "It came by text, with no audio."),
    TEXT_TAKEN(Rule.X1, "The conversation is taken at position {}."),
    TEXT_HANDED_OVER(Rule.X1, "The conversation is handed to position {}."),
    TEXT_ENDED_BY_PERSON(Rule.X1, "The conversation is ended."),
    TEXT_OVER_LIMIT(Rule.X1, "The caller sent {}, which was refused. Ask them to say it another way."),
    TRANSCRIPT_FULL(Rule.X1, "The transcript is full, and no more of the caller's text is taken on this call."),
    ALERT_TEXT_WAITING(Rule.X1, "Supervisor: a text conversation has waited {}, and nobody has taken it."),
    ALERT_TEXT_UNANSWERED(Rule.X1, "Supervisor: a texter has had no reply for {}."),
    TEXT_BESIDE_VOICE(Rule.X2, "The call has {} beside its voice."),
    TEXT_WITHOUT_ITS_CALL(Rule.X2, "This text belongs to a voice call that the switch has not reported."),
    TEXT_BESIDE_ENDED(Rule.X2, "The text beside the voice is not working: {}. The caller may not know."),
    CALLER_WROTE(Rule.X2, "Contact: the caller has written."),
    TEXT_LOST(Rule.X2, "Some of the caller's text was lost on the way. A mark shows where."),
    QUERIED_IN_TEXT(Rule.X2, "Queried in text: {}"),
    LINE_QUERIED_IN_TEXT(Rule.X2, "The centre wrote to the caller in text."),
    QUERY_WITHHELD_TEXTED(Rule.X3, "This phone has texted 9-1-1, so the call taker decides on the query."),
    HELD_TEXTED(
            Rule.X3, "The callback is held for a person, because a caller who texts may be hiding, or may not hear."),
    TEXT_BROKEN(Rule.X3, "The conversation was broken off: {}."),
    TEXTER_SILENT(Rule.X3, "Interrupted: nothing has come from the texter for {}."),
    TEXTER_BACK(Rule.X3, "No longer taken as interrupted: the texter has written, or the call taker has settled it."),
    TEXT_EMPTY(Rule.X3, "Hang-up: the text conversation ended with nothing written, and {}."),
    TEXT_UNFINISHED(Rule.X3, "Interrupted: the text conversation ended before it was finished, and {}."),
    TEXT_COMPLETED(Rule.X3, "Completed: the need was recorded, and {}."),
    CALLER_QUOTED(Rule.X3, "The caller wrote: \"{}\""),
    TEXTED_BACK(Rule.X4, "One text was sent to {}, to ask whether help is needed."),
    TEXT_BACK_NOT_SENT(Rule.X4, "No text was sent to the caller: {}."),
    TEXT_BACK_REFUSED(Rule.X4, "The text to the caller was refused: {}."),
    TEXT_BACK_UNSURE(
            Rule.X4, "Ringback stopped as a text to the caller was due. It may have gone, and is not sent again."),
    TEXT_BACK_REPLY(Rule.X4, "It is a reply to the text that asked whether help is needed."),

    // These take the rule of what they hold.
    BOTH(Rule.I2, "{} {}"),
    AS_STORED(Rule.I2, "{}");

    private final Rule rule;
    private final String sentence;

    Code(Rule rule, String sentence) {
        this.rule = rule;
        this.sentence = sentence;
    }

    public Finding of(Object... values) {
        Object[] plain = new Object[values.length];
        for (int at = 0; at < values.length; at++) {
            plain[at] = values[at] instanceof Finding inner ? inner : String.valueOf(values[at]);
        }
        return new Finding(rule, this, List.of(plain));
    }

    String words(List<Object> values) {
        if (values.isEmpty()) {
            return sentence;
        }
        StringBuilder text = new StringBuilder();
        int from = 0;
        for (Object value : values) {
            int gap = sentence.indexOf("{}", from);
            text.append(sentence, from, gap).append(value instanceof Finding inner ? inner.text() : value);
            from = gap + 2;
        }
        return text.append(sentence, from, sentence.length()).toString();
    }
}

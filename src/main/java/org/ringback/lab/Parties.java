package org.ringback.lab;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ringback.app.ApiClient;
import org.ringback.common.Teardown;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.policy.LineKind;
import org.ringback.engine.Endpoint;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.MsrpPhone;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.phone.PhoneCall;

/** The parties to a lab's calls, as scripted phones: callers on the carrier's trunk, and two call takers. */
public final class Parties implements AutoCloseable {
    private final Teardown teardown = new Teardown();
    private final Lab lab;
    private final Phone trunk;
    private final Phone office;
    private final List<Phone> positions;

    /** Both ends of an answered call. */
    public record Conversation(PhoneCall caller, PhoneCall taker) {}

    public Parties(Lab lab) {
        this.lab = lab;
        trunk = teardown.add(new Phone(lab.wiring().trunk()));
        office = teardown.add(new Phone(FreePorts.on(Wiring.OFFICE_HOST)));
        positions = lab.wiring().positions().stream()
                .map(address -> teardown.add(new Phone(address)))
                .toList();
    }

    public ApiClient api() {
        return lab.api();
    }

    /** Gives ALI the subscriber's record. */
    public Subscriber enrol(Subscriber subscriber) {
        lab.ali().file(subscriber.key(), subscriber.screen());
        return subscriber;
    }

    /** Puts a domestic incident on record at a house in Elk Street. */
    public Subscriber withHistory(Subscriber who) {
        String address = who.house() + " Elk Street, Pine Hollow";
        api().post("/incidents", Map.of("typeCode", "DOM", "text", "An earlier call", "address", address));
        return who;
    }

    /** Dials 911, and returns at once. */
    public PhoneCall place(String ani) {
        return trunk.dial(ani, lab.wiring().asterisk());
    }

    public PhoneCall place(String ani, InviteContent content) {
        return trunk.dial(ani, lab.wiring().frontDoor(), content);
    }

    /** @param offer makes the SDP from that of a voice call */
    public PhoneCall place(String ani, InviteContent content, UnaryOperator<String> offer) {
        return trunk.dial(ani, lab.wiring().frontDoor(), content, offer);
    }

    /** Opens a conversation as a text control centre does, and returns once it can carry text. */
    public MsrpPhone text(String ani, InviteContent content) {
        MsrpPhone phone = new MsrpPhone(trunkHost());
        phone.connect(place(ani, content, phone::offer).await(PhoneCall.State.ANSWERED));
        return phone;
    }

    public String trunkHost() {
        return lab.wiring().trunk().host();
    }

    /** Through either front door of a pair. */
    public PhoneCall place(String ani, InviteContent content, Endpoint door) {
        return trunk.dial(ani, door, content);
    }

    /** The calls that the centre has placed, and that are still ringing. */
    public List<PhoneCall> outgoingRinging() {
        return trunk.received().stream()
                .filter(call -> call.state() == PhoneCall.State.RINGING)
                .toList();
    }

    /** Dials 911, and returns once a position rings for it. */
    public PhoneCall dial(String ani) {
        return ring(place(ani));
    }

    /** The same, through the front door. */
    public PhoneCall dial(String ani, InviteContent content) {
        return ring(place(ani, content));
    }

    /** Dials 911, and returns once the caller hears ringing, whether or not a position is free. */
    public PhoneCall queue(String ani) {
        return queue(ani, lab.wiring().switches().get(0));
    }

    public PhoneCall queue(String ani, Wiring.Switch at) {
        return trunk.dial(ani, at.sip()).await(PhoneCall.State.RINGING);
    }

    /** Dials one of the centre's ordinary lines. */
    public PhoneCall dial(String ani, LineKind line) {
        Endpoint asterisk = lab.wiring().asterisk();
        return office.dial(
                        ani,
                        asterisk,
                        new InviteContent("sip:" + Wiring.numberOf(line) + "@" + asterisk, List.of(), List.of()))
                .await(PhoneCall.State.RINGING);
    }

    /** Waits for a position to ring for a 9-1-1 call, whoever placed it. */
    public PhoneCall emergencyRing() {
        return Wait.until("a position to ring", () -> ringing(false).stream().reduce((first, last) -> last));
    }

    private PhoneCall ring(PhoneCall caller) {
        caller.await(PhoneCall.State.RINGING);
        emergencyRing();
        return caller;
    }

    /** Dials 911, and gives up before anyone answers. */
    public void abandon(String ani) {
        dial(ani).hangUp();
    }

    public Conversation connect(String ani) {
        return answer(dial(ani));
    }

    /** The last position that rings takes the call. */
    public Conversation answer(PhoneCall caller) {
        PhoneCall taker = emergencyRing();
        taker.answer();
        return new Conversation(caller.await(PhoneCall.State.ANSWERED), taker);
    }

    /** Waits for a position to ring for a callback to this number. */
    public PhoneCall callbackRing(String number) {
        return Wait.until(
                "a position to ring for the callback",
                () -> ringing(true).stream()
                        .filter(ring -> ring.header("From").contains(number))
                        .findFirst());
    }

    /** A call taker picks the callback up, and the caller's phone rings. */
    public Conversation takeCallback(String number) {
        PhoneCall taker = callbackRing(number);
        taker.answer();
        return new Conversation(ringingAt(number), taker);
    }

    /** Waits for a call that the centre has placed to this number. */
    public PhoneCall ringingAt(String number) {
        return Wait.until(
                number + " to ring",
                () -> dialled(number).stream()
                        .filter(call -> call.state() == PhoneCall.State.RINGING)
                        .findFirst());
    }

    /** Every call that the centre has placed to this number. */
    public List<PhoneCall> dialled(String number) {
        return trunk.received().stream()
                .filter(call -> call.target().contains(number + "@"))
                .toList();
    }

    /** A number dialled on a desk phone. Positions count from 1. */
    public PhoneCall dialFrom(int position, String number) {
        Endpoint asterisk = lab.wiring().asterisk();
        return positions
                .get(position - 1)
                .dial(
                        "position-" + position,
                        asterisk,
                        new InviteContent("sip:" + number + "@" + asterisk, List.of(), List.of()));
    }

    public List<Phone> positions() {
        return positions;
    }

    /** Waits until the newest call from a number is as wanted. */
    public JsonNode call(String number, String what, Predicate<JsonNode> wanted) {
        return Wait.until(
                what,
                () -> api().list("/calls?limit=1&number=" + number).stream()
                        .findFirst()
                        .filter(wanted));
    }

    public JsonNode judged(String number, Outcome outcome) {
        return call(
                number,
                "the outcome " + outcome,
                call -> call.path("outcome").asText().equals(outcome.name()) && isIdentified(call));
    }

    public JsonNode incident(String number) {
        return api().get("/incidents/"
                + call(number, "an incident", call -> call.has("incidentId") && isIdentified(call))
                        .path("incidentId")
                        .asText());
    }

    public JsonNode callback(String number, Callback.State state) {
        String path = "/callbacks?incidentId=" + incident(number).path("id").asText();
        return Wait.until(
                "a callback that is " + state,
                () -> api().list(path).stream()
                        .findFirst()
                        .filter(it -> it.path("state").asText().equals(state.name())));
    }

    public void hangUpAll() {
        Stream.concat(Stream.of(trunk, office), positions.stream())
                .flatMap(phone -> phone.live().stream())
                .forEach(PhoneCall::hangUp);
    }

    /** ALI has answered, and history has been checked against its answer. */
    private static boolean isIdentified(JsonNode call) {
        return !call.path("lookup").asText().equals(Lookup.PENDING.name())
                && call.at("/history/checked").asBoolean();
    }

    private List<PhoneCall> ringing(boolean forCallback) {
        return positions.stream()
                .flatMap(phone -> phone.live().stream())
                .filter(call -> call.state() == PhoneCall.State.RINGING
                        && call.header("From").contains("Callback") == forCallback)
                .toList();
    }

    @Override
    public void close() {
        teardown.close();
    }
}

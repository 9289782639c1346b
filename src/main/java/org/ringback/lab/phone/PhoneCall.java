package org.ringback.lab.phone;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.text.ParseException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import javax.sip.ClientTransaction;
import javax.sip.Dialog;
import javax.sip.InvalidArgumentException;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.Transaction;
import javax.sip.header.CSeqHeader;
import javax.sip.header.Header;
import javax.sip.header.ToHeader;
import javax.sip.message.Message;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.lab.Wait;

/** One call on a scripted phone, placed or received. */
public final class PhoneCall {
    /** How far the call has got. */
    public enum State {
        TRYING,
        RINGING,
        ANSWERED,
        ENDED
    }

    private static final Duration SETTLED = Duration.ofSeconds(2);

    private final Phone phone;
    private final Transaction invite;
    private final Request request;
    private final Dialog dialog;
    private final Rtp audio;
    private final String tag = UUID.randomUUID().toString();
    private final long createdNanos = System.nanoTime();
    private final AtomicInteger offers = new AtomicInteger();
    private final AtomicInteger agreed = new AtomicInteger();
    private volatile long answeredNanos = createdNanos;
    private volatile String answer = "";
    private volatile State state = State.TRYING;

    PhoneCall(Phone phone, Transaction invite, Rtp audio) {
        this.phone = phone;
        this.invite = invite;
        this.request = invite.getRequest();
        this.dialog = invite.getDialog();
        this.audio = audio;
    }

    public State state() {
        return state;
    }

    /** When its INVITE was sent or received, by {@link System#nanoTime}. */
    public long createdNanos() {
        return createdNanos;
    }

    public Rtp audio() {
        return audio;
    }

    /** The SDP that last answered this phone's offer. */
    public String answerSdp() {
        return answer;
    }

    /** A header of the INVITE, or an empty string. */
    public String header(String name) {
        Header header = request.getHeader(name);
        return header == null
                ? ""
                : header.toString().substring(name.length() + 1).strip();
    }

    public String target() {
        return request.getRequestURI().toString();
    }

    public PhoneCall await(State wanted) {
        Wait.untilTrue("a call to be " + wanted, () -> state == wanted);
        return this;
    }

    /** Does nothing if it has stopped ringing. */
    public synchronized void answer() {
        if (state == State.RINGING) {
            respond(Response.OK);
            answeredNanos = System.nanoTime();
            audio.start(body(request));
            state = State.ANSWERED;
        }
    }

    public synchronized void refuse(int status) {
        if (state == State.RINGING) {
            respond(status);
            end();
        }
    }

    /** A desk phone's hold key. It returns once the switch has agreed. */
    public void hold(boolean held) {
        offerAgain(sdp -> sdp + (held ? "a=sendonly\r\n" : "a=sendrecv\r\n"));
    }

    /** Sends a re-INVITE, with an SDP made from that of a voice call. It returns once the switch has agreed. */
    public void offerAgain(UnaryOperator<String> change) {
        int offer = offers.incrementAndGet();
        Phone.sip(() -> {
            Request again = dialog.createRequest(Request.INVITE);
            again.setContent(
                    change.apply(audio.sdp().replace("o=- 1 1", "o=- 1 " + (offer + 1))),
                    phone.headers.createContentTypeHeader("application", "sdp"));
            dialog.sendRequest(phone.provider.getNewClientTransaction(again));
        });
        Wait.untilTrue("the switch to agree to the offer", () -> agreed.get() >= offer);
    }

    /** A blind transfer. */
    public void transfer(String number) {
        refer("sip:" + number + "@127.0.0.1");
    }

    /** An attended transfer, to whoever is on this phone's other call. */
    public void transfer(PhoneCall other) {
        String replaces = "%s;to-tag=%s;from-tag=%s"
                .formatted(
                        other.dialog.getCallId().getCallId(), other.dialog.getRemoteTag(), other.dialog.getLocalTag());
        refer(other.target() + "?Replaces=" + URLEncoder.encode(replaces, UTF_8));
    }

    private void refer(String target) {
        Phone.sip(() -> {
            Request refer = dialog.createRequest(Request.REFER);
            refer.addHeader(phone.headers.createHeader("Refer-To", "<" + target + ">"));
            dialog.sendRequest(phone.provider.getNewClientTransaction(refer));
        });
    }

    /** A call taker's choice to end the call. The switch takes an end within 1 s of the answer for a fault (O7). */
    public void release() {
        Wait.untilTrue("the answer to be old enough", () -> System.nanoTime() - answeredNanos > SETTLED.toNanos());
        hangUp();
    }

    public void hangUp() {
        hangUp(null);
    }

    /** @param cause the Q.850 cause that a network would give for clearing an answered call */
    public synchronized void hangUp(@Nullable Integer cause) {
        if (state == State.ANSWERED) {
            Phone.sip(() -> {
                Request bye = dialog.createRequest(Request.BYE);
                if (cause != null) {
                    bye.addHeader(phone.headers.createHeader("Reason", "Q.850;cause=" + cause));
                }
                dialog.sendRequest(phone.provider.getNewClientTransaction(bye));
            });
        } else if (state != State.ENDED && invite instanceof ClientTransaction placed) {
            Phone.sip(() -> phone.provider
                    .getNewClientTransaction(placed.createCancel())
                    .sendRequest());
        } else {
            refuse(Response.BUSY_HERE);
        }
        end();
    }

    synchronized void ring() {
        respond(Response.RINGING);
        state = State.RINGING;
    }

    synchronized void responded(Response response) throws SipException, InvalidArgumentException {
        int status = response.getStatusCode();
        if (state == State.ANSWERED && offers.get() > 0) {
            if (status == Response.OK) {
                answer = body(response);
                dialog.sendAck(dialog.createAck(((CSeqHeader) response.getHeader(CSeqHeader.NAME)).getSeqNumber()));
                agreed.set(offers.get());
            }
        } else if (status >= 300) {
            end();
        } else if (status >= 200) {
            dialog.sendAck(dialog.createAck(((CSeqHeader) response.getHeader(CSeqHeader.NAME)).getSeqNumber()));
            boolean gaveUp = state == State.ENDED;
            answer = body(response);
            if (answer.contains("m=audio")) {
                audio.start(answer);
            }
            state = State.ANSWERED;
            if (gaveUp) {
                hangUp();
            }
        } else if (status > Response.TRYING && state == State.TRYING) {
            state = State.RINGING;
        }
    }

    synchronized void end() {
        state = State.ENDED;
        audio.close();
    }

    Response response(int status, Request to) throws ParseException {
        Response response = phone.messages.createResponse(status, to);
        ToHeader party = (ToHeader) response.getHeader(ToHeader.NAME);
        if (party.getTag() == null) {
            party.setTag(tag);
        }
        response.addHeader(phone.contact());
        if (status == Response.OK && to.getMethod().equals(Request.INVITE)) {
            response.setContent(audio.sdp(), phone.headers.createContentTypeHeader("application", "sdp"));
        }
        return response;
    }

    private void respond(int status) {
        Phone.sip(() -> ((ServerTransaction) invite).sendResponse(response(status, request)));
    }

    private static String body(Message message) {
        return new String(message.getRawContent(), UTF_8);
    }
}

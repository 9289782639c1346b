package org.ringback.lab.phone;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.header.HeaderFactoryImpl;
import gov.nist.javax.sip.message.MessageFactoryImpl;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import javax.sip.ClientTransaction;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.header.CSeqHeader;
import javax.sip.header.CallIdHeader;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.Header;
import javax.sip.header.HeaderFactory;
import javax.sip.message.Message;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A SIP phone over UDP. It rings for every call that it receives, and leaves the rest to a script. */
public final class Phone implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Phone.class);

    final HeaderFactory headers = new HeaderFactoryImpl();
    final MessageFactory messages = new MessageFactoryImpl();
    final SipProvider provider;

    private final Endpoint address;
    private final SipStackImpl stack;
    private final Map<String, PhoneCall> calls = new ConcurrentHashMap<>();
    private final List<PhoneCall> received = new CopyOnWriteArrayList<>();

    private volatile boolean unplugged;

    /** A step that the SIP stack may refuse. */
    interface Step {
        void run() throws SipException, ParseException, InvalidArgumentException;
    }

    public Phone(Endpoint address) {
        this.address = address;
        Properties settings = new Properties();
        settings.setProperty("javax.sip.STACK_NAME", "phone-" + address);
        settings.setProperty("gov.nist.javax.sip.LOG4J_LOGGER_NAME", "gov.nist");
        settings.setProperty("gov.nist.javax.sip.THREAD_POOL_SIZE", "1");
        settings.setProperty("gov.nist.javax.sip.REENTRANT_LISTENER", "true");
        try {
            stack = new SipStackImpl(settings);
            provider = stack.createSipProvider(stack.createListeningPoint(address.host(), address.port(), "udp"));
            provider.addSipListener(new Listener());
        } catch (SipException | InvalidArgumentException | TooManyListenersException fault) {
            throw Failure.cannotListen(address, "a scripted phone", fault);
        }
    }

    /** Calls 911. The number may be followed by URI parameters, such as ;isup-oli=27. */
    public PhoneCall dial(String from, Endpoint to) {
        return dial(from, to, InviteContent.plain(to));
    }

    public PhoneCall dial(String from, Endpoint to, InviteContent content) {
        return dial(from, to, content, UnaryOperator.identity());
    }

    /** @param offer makes the SDP from that of a voice call */
    public PhoneCall dial(String from, Endpoint to, InviteContent content, UnaryOperator<String> offer) {
        Rtp audio = new Rtp(address.host());
        String id = UUID.randomUUID().toString();
        sip(() -> {
            Request invite = messages.createRequest("""
                    INVITE %5$s SIP/2.0
                    Route: <sip:%1$s;lr>
                    Via: SIP/2.0/UDP %2$s;branch=z9hG4bK%3$s
                    Max-Forwards: 70
                    From: <sip:%4$s@%2$s%6$s>;tag=%3$s
                    To: <%5$s>
                    Call-ID: %3$s
                    CSeq: 1 INVITE

                    """.formatted(
                            to,
                            address,
                            id,
                            from.replaceFirst(";.*", ""),
                            content.target(),
                            from.replaceFirst("^[^;]*", ""))
                    .replace("\n", "\r\n"));
            invite.addHeader(contact());
            for (String line : content.headers()) {
                invite.addHeader(headers.createHeader(line.split(": ", 2)[0], line.split(": ", 2)[1]));
            }
            invite.setContent(content.body(offer.apply(audio.sdp())), (ContentTypeHeader)
                    headers.createHeader("Content-Type", content.contentType()));
            ClientTransaction transaction = provider.getNewClientTransaction(invite);
            calls.put(id, new PhoneCall(this, transaction, audio));
            transaction.sendRequest();
        });
        return requireNonNull(calls.get(id));
    }

    /** While it is unplugged, it answers no request. */
    public void unplugged(boolean now) {
        unplugged = now;
    }

    /** Every call that has rung here, oldest first. */
    public List<PhoneCall> received() {
        return List.copyOf(received);
    }

    public List<PhoneCall> live() {
        return calls.values().stream()
                .filter(call -> call.state() != PhoneCall.State.ENDED)
                .toList();
    }

    Header contact() throws ParseException {
        return headers.createHeader("Contact", "<sip:phone@" + address + ">");
    }

    static void sip(Step step) {
        try {
            step.run();
        } catch (SipException | ParseException | InvalidArgumentException fault) {
            throw new Failure("A scripted phone failed", fault);
        }
    }

    @Override
    public void close() {
        calls.values().forEach(PhoneCall::end);
        stack.stop();
    }

    private static String callId(Message message) {
        return ((CallIdHeader) message.getHeader(CallIdHeader.NAME)).getCallId();
    }

    private final class Listener implements SipListener {
        @Override
        public void processRequest(RequestEvent event) {
            Request request = event.getRequest();
            if (!unplugged && !request.getMethod().equals(Request.ACK)) {
                quietly(() -> serve(
                        request,
                        event.getServerTransaction() == null
                                ? provider.getNewServerTransaction(request)
                                : event.getServerTransaction()));
            }
        }

        private void serve(Request request, ServerTransaction transaction)
                throws SipException, ParseException, InvalidArgumentException {
            PhoneCall call = calls.get(callId(request));
            if (call != null) {
                transaction.sendResponse(call.response(Response.OK, request));
                if (request.getMethod().equals(Request.CANCEL)) {
                    call.refuse(Response.REQUEST_TERMINATED);
                } else if (request.getMethod().equals(Request.BYE)) {
                    call.end();
                }
            } else if (request.getMethod().equals(Request.INVITE)) {
                PhoneCall incoming = new PhoneCall(Phone.this, transaction, new Rtp(address.host()));
                incoming.ring();
                calls.put(callId(request), incoming);
                received.add(incoming);
            } else {
                transaction.sendResponse(messages.createResponse(Response.OK, request));
            }
        }

        @Override
        public void processResponse(ResponseEvent event) {
            Response response = event.getResponse();
            PhoneCall call = calls.get(callId(response));
            if (call != null
                    && ((CSeqHeader) response.getHeader(CSeqHeader.NAME))
                            .getMethod()
                            .equals(Request.INVITE)) {
                quietly(() -> call.responded(response));
            }
        }

        /** A repeated or crossing message is no fault of the script's. */
        private void quietly(Step step) {
            try {
                sip(step);
            } catch (Failure fault) {
                LOG.debug("A message was ignored", fault);
            }
        }

        @Override
        public void processTimeout(TimeoutEvent event) {}

        @Override
        public void processIOException(IOExceptionEvent event) {}

        @Override
        public void processTransactionTerminated(TransactionTerminatedEvent event) {}

        @Override
        public void processDialogTerminated(DialogTerminatedEvent event) {}
    }
}

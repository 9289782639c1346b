package org.ringback.edge.sip;

import gov.nist.javax.sip.header.ContentLength;
import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.parser.MessageParser;
import gov.nist.javax.sip.parser.MessageParserFactory;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.text.ParseException;
import java.util.Arrays;
import javax.sip.InvalidArgumentException;
import org.jspecify.annotations.Nullable;

/**
 * JAIN-SIP's parser, without the refusals that would cost a 9-1-1 call: a datagram's body is whatever follows its
 * headers, whatever Content-Length says. The stack makes this class by name, so it is public.
 */
public final class LenientParser implements MessageParserFactory, MessageParser {
    private final StringMsgParser strict = new StringMsgParser();

    @Override
    public MessageParser createMessageParser(SIPTransactionStack stack) {
        return new LenientParser();
    }

    @Override
    public @Nullable SIPMessage parseSIPMessage(
            byte[] bytes, boolean readBody, boolean exact, ParseExceptionListener listener) throws ParseException {
        SIPMessage message = strict.parseSIPMessage(bytes, false, exact, listener);
        if (message == null) {
            return null;
        }
        if (readBody && message.getSize() < bytes.length) {
            message.setMessageContent(Arrays.copyOfRange(bytes, message.getSize(), bytes.length));
        } else if (readBody) {
            message.setContentLength(new ContentLength(0));
        }
        if (message instanceof SIPRequest request && request.getMaxForwards() == null) {
            try {
                request.setMaxForwards(new MaxForwards(70));
            } catch (InvalidArgumentException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
        return message;
    }
}

package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.address.AddressFactoryImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.text.ParseException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.sip.address.AddressFactory;
import javax.sip.address.SipURI;
import javax.sip.address.URI;
import javax.sip.header.ContactHeader;
import javax.sip.header.HeaderAddress;

/**
 * Asterisk refuses a URN in To or From, and wants TLS all the way for a sips: address. Such a URI goes in wrapped in a
 * plain SIP one, and is unwrapped on the way out. The wrapper holds all of it, so nothing need be remembered.
 */
final class UriWrapper {
    private static final String ORIGINAL = "rb-uri";
    private static final AddressFactory ADDRESSES = new AddressFactoryImpl();

    private UriWrapper() {}

    static void wrap(SIPMessage message, String host) throws ParseException {
        for (HeaderAddress header : addresses(message)) {
            URI uri = header.getAddress().getURI();
            if (!uri.getScheme().matches("(?i)sip")
                    && !(uri.getScheme().equalsIgnoreCase("tel") && !(header instanceof ContactHeader))) {
                SipURI wrapper = ADDRESSES.createSipURI(
                        uri instanceof SipURI secure && secure.getUser() != null ? secure.getUser() : "sos", host);
                wrapper.setParameter(
                        ORIGINAL, HexFormat.of().formatHex(uri.toString().getBytes(UTF_8)));
                header.setAddress(ADDRESSES.createAddress(header.getAddress().getDisplayName(), wrapper));
            }
        }
    }

    static void unwrap(SIPMessage message) throws ParseException {
        for (HeaderAddress header : addresses(message)) {
            header.getAddress().setURI(unwrapped(header.getAddress().getURI()));
        }
        if (message instanceof SIPRequest request) {
            request.setRequestURI(unwrapped(request.getRequestURI()));
        }
    }

    private static URI unwrapped(URI uri) throws ParseException {
        String original = uri instanceof SipURI wrapper ? wrapper.getParameter(ORIGINAL) : null;
        return original == null
                ? uri
                : ADDRESSES.createURI(new String(HexFormat.of().parseHex(original), UTF_8));
    }

    private static List<HeaderAddress> addresses(SIPMessage message) {
        return Stream.<HeaderAddress>of(message.getFrom(), message.getTo(), message.getContactHeader())
                .filter(header -> header != null && !header.getAddress().isWildcard())
                .toList();
    }
}

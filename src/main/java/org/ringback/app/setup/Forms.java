package org.ringback.app.setup;

import io.netty.util.NetUtil;
import java.nio.ByteBuffer;
import org.ringback.engine.Endpoint;

/** The narrow forms that a value must fit, since Asterisk's files have no way to quote one. */
final class Forms {
    static final String NAME = "a name of up to 40 letters, digits, dots, hyphens and underscores";
    static final String ADDRESS = "one IPv4 address and a port, such as 192.0.2.5:5060";
    static final String RANGES = "IPv4 addresses, or ranges such as 198.51.100.16/28";

    private Forms() {}

    static boolean isName(String text) {
        return text.matches("\\w[\\w.-]{0,39}");
    }

    static boolean isAddress(Endpoint address) {
        return address.port() > 0 && isHost(address.host()) && !address.host().equals("0.0.0.0");
    }

    /** A range of under 8 bits would take in most of the Internet. */
    static boolean isRange(String text) {
        String[] halves = text.split("/", 2);
        return isHost(halves[0]) && (halves.length == 1 || halves[1].matches("[89]|[12]\\d|3[0-2]"));
    }

    /** Whether two addresses or ranges share an address. A host's name is compared as it is, and never looked up. */
    static boolean overlap(String one, String other) {
        if (!isRange(one) || !isRange(other)) {
            return one.equalsIgnoreCase(other);
        }
        int hostBits = Integer.SIZE - Math.min(bits(one), bits(other));
        return number(one) >>> hostBits == number(other) >>> hostBits;
    }

    /** Some programs read a leading zero as octal. */
    private static boolean isHost(String text) {
        return NetUtil.isValidIpV4Address(text) && !text.matches("(.*\\.)?0\\d.*");
    }

    private static int bits(String range) {
        return range.contains("/") ? Integer.parseInt(range.substring(range.indexOf('/') + 1)) : Integer.SIZE;
    }

    private static int number(String range) {
        return ByteBuffer.wrap(NetUtil.createByteArrayFromIpAddressString(range.replaceFirst("/.*", "")))
                .getInt();
    }
}

package org.ringback.edge.sip;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.List;

/** The addresses that the centre takes calls from. No name is ever looked up. */
public final class Peers {
    private final List<IpSubnetFilterRule> ranges;

    public Peers(List<String> listed) {
        ranges = listed.stream().map(Peers::rule).toList();
    }

    public static boolean isAddress(String text) {
        return NetUtil.isValidIpV4Address(text) || NetUtil.isValidIpV6Address(text);
    }

    static boolean isRange(String text) {
        try {
            return rule(text) != null;
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    public boolean include(String host) {
        return isAddress(host) && ranges.stream().anyMatch(range -> range.matches(new InetSocketAddress(host, 0)));
    }

    private static IpSubnetFilterRule rule(String text) {
        String[] halves = text.split("/", 2);
        if (!isAddress(halves[0])) {
            throw new IllegalArgumentException();
        }
        int bits = halves.length == 2 ? Integer.parseInt(halves[1]) : halves[0].contains(":") ? 128 : 32;
        return new IpSubnetFilterRule(halves[0], bits, IpFilterRuleType.ACCEPT);
    }
}

package org.ringback.app.setup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.ringback.common.Secrets;
import org.ringback.engine.Endpoint;

/** The site's transports, trunks and positions, on the templates of {@code pjsip.conf}. */
final class SipFiles {
    static final String PASSWORDS = "site/passwords.conf";

    /** Short enough to type into a phone, and 80 bits. */
    private static final int PASSWORD_LENGTH = 20;

    private static final String SRTP = "media_encryption = sdes\n";

    private SipFiles() {}

    static String endpoints(SetupFile setup) {
        Endpoint sip = requireNonNull(setup.sip());
        return Shipped.HEADING
                + """

                [udp]
                type = transport
                protocol = udp
                bind = %1$s

                [tcp]
                type = transport
                protocol = tcp
                bind = %1$s

                ; Keeps audio on the same address as signalling.
                [here](!)
                media_address = %2$s
                bind_rtp_to_media_address = yes
                """.formatted(sip, sip.host())
                + setup.trunks().stream()
                        .map(trunk -> outgoing(trunk) + incoming(trunk))
                        .collect(joining())
                + Optional.ofNullable(setup.frontDoor().listen())
                        .map(SipFiles::frontDoor)
                        .orElse("")
                + setup.positions().stream().map(SipFiles::position).collect(joining())
                + "\n#tryinclude \"" + PASSWORDS + "\"\n";
    }

    /** Each call makes new ones. */
    static String passwords(List<Desk> registering) {
        return Shipped.HEADING
                + registering.stream()
                        .map(desk ->
                                """

                                [%1$s]
                                type = auth
                                username = %1$s
                                password = %2$s
                                """.formatted(desk.endpoint(), Secrets.fresh().substring(0, PASSWORD_LENGTH)))
                        .collect(joining());
    }

    private static String outgoing(Trunk trunk) {
        return """

                ; It only dials. With nothing to identify it by, nobody can call in as it.
                [%1$s](ringback-trunk,here)
                aors = %1$s
                identify_by = ip
                %2$s
                [%1$s]
                type = aor
                contact = sip:%3$s%4$s
                """.formatted(
                        trunk.outgoing(),
                        Boolean.TRUE.equals(trunk.srtp()) ? SRTP : "",
                        trunk.address(),
                        Boolean.TRUE.equals(trunk.tcp()) ? "\\;transport=tcp" : "");
    }

    private static String incoming(Trunk trunk) {
        return trunk.is(Trunk.Brings.NOTHING)
                ? ""
                : byAddress(
                        trunk.name(),
                        trunk.is(Trunk.Brings.OFFICE) ? "context = ringback-office\n" : "",
                        trunk.sources());
    }

    private static String frontDoor(Endpoint address) {
        return byAddress("front-door", """
                ; An update that found the front door down would time out, and Asterisk would end the call for that.
                send_connected_line = no
                """, List.of(address.host()));
    }

    private static String byAddress(String name, String settings, List<String> sources) {
        return """

                [%1$s](ringback-incoming,here)
                identify_by = ip
                %2$s
                [%1$s]
                type = identify
                endpoint = %1$s
                match = %3$s
                """.formatted(name, settings, String.join(",", sources));
    }

    private static String position(Desk desk) {
        String endpoint = """

                [%1$s](ringback-position,here)
                aors = %1$s
                callerid = "Position %2$s" <%3$s>
                %4$s""".formatted(
                desk.endpoint(), desk.number(), 100 + desk.number(), Boolean.TRUE.equals(desk.srtp()) ? SRTP : "");
        Endpoint address = desk.address();
        return address == null
                ? endpoint + """
                auth = %1$s

                [%1$s]
                type = aor
                max_contacts = 1
                remove_existing = yes
                qualify_frequency = 5
                """.formatted(desk.endpoint())
                : endpoint + """
                ; It has no password, so only its own host may dial as it.
                deny = 0.0.0.0/0
                permit = %3$s/32

                [%1$s]
                type = aor
                contact = sip:%1$s@%2$s
                qualify_frequency = 5

                [%1$s]
                type = identify
                endpoint = %1$s
                match = %2$s
                """.formatted(desk.endpoint(), address, address.host());
    }
}

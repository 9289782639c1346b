package org.ringback.edge.sip;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The transport, address and ports by which a SIP peer is reached.
 *
 * @param port where it is answered: its connection's port, or for UDP the one that its Via asks for
 * @param listening the port that it says it listens on, for when that connection has gone
 */
public record Flow(String transport, String host, int port, int listening) {
    private static final Pattern FORM = Pattern.compile("(udp|tcp|tls)-([0-9a-f._]+)-(\\d{1,5})-(\\d{1,5})");

    /** Reads what {@link #token} wrote. */
    public static Optional<Flow> ofToken(@Nullable String token) {
        Matcher form = FORM.matcher(requireNonNullElse(token, ""));
        return form.matches()
                ? Optional.of(new Flow(
                        form.group(1),
                        form.group(2).replace('_', ':'),
                        Integer.parseInt(form.group(3)),
                        Integer.parseInt(form.group(4))))
                : Optional.empty();
    }

    /** Fit for a parameter of a Via or a Record-Route, which is where the proxy's only state is kept. */
    public String token() {
        return transport + "-" + host.replace(':', '_') + "-" + port + "-" + listening;
    }

    public boolean isDatagram() {
        return transport.equals("udp");
    }
}

package org.ringback.lab;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.common.Secret;
import org.ringback.core.policy.LineKind;
import org.ringback.engine.Endpoint;
import org.ringback.lab.cad.CadWiring;

/**
 * Where everything in one lab listens. The trunk and the positions have hosts of their own, so Asterisk can tell them
 * apart.
 */
public record Wiring(
        Endpoint api,
        Endpoint asterisk,
        Endpoint frontDoor,
        Endpoint locationServer,
        Endpoint ami,
        Endpoint ali,
        CadWiring cad,
        Endpoint trunk,
        List<Endpoint> positions,
        Secret token,
        Secret amiSecret,
        List<Switch> otherSwitches,
        LabDialplan dialplan) {

    /** One Asterisk. They share the trunk, the positions and the AMI login. The name is its systemname. */
    public record Switch(String name, Endpoint sip, Endpoint ami) {}

    public static final String AMI_USER = "ringback";
    /** Where calls on the centre's ordinary lines come from, at any port. */
    public static final String OFFICE_HOST = "127.0.0.4";

    private static final SecureRandom RANDOM = new SecureRandom();

    /** What a caller dials for each line. */
    public static String numberOf(LineKind line) {
        return switch (line) {
            case NINE_ONE_ONE -> "911";
            case TEN_DIGIT_EMERGENCY -> "7195550195";
            case NON_EMERGENCY -> "7195550196";
            case ADMINISTRATIVE -> "7195550197";
            case RADIO_ROOM -> "7195550198";
        };
    }

    static Wiring pick(Lab.Options options) {
        String here = "127.0.0.1";
        return new Wiring(
                FreePorts.on(here),
                FreePorts.on(here),
                FreePorts.on(here),
                FreePorts.on(here),
                FreePorts.on(here),
                FreePorts.on(here),
                CadWiring.pick(here, Wiring::secret),
                FreePorts.on("127.0.0.2"),
                List.of(FreePorts.on("127.0.0.3"), FreePorts.on("127.0.0.3")),
                secret(),
                secret(),
                IntStream.rangeClosed(2, options.switches())
                        .mapToObj(number -> new Switch("psap" + number, FreePorts.on(here), FreePorts.on(here)))
                        .toList(),
                options.dialplan());
    }

    /** The first is the one at {@link #asterisk} and {@link #ami}. */
    public List<Switch> switches() {
        return Stream.concat(Stream.of(new Switch("psap1", asterisk, ami)), otherSwitches.stream())
                .toList();
    }

    /** The server's config for this lab. All else is the default. */
    public String config() {
        return config(api, frontDoor);
    }

    String config(Endpoint api, Endpoint frontDoor) {
        return """
                asterisk:
                  address: %s
                  secret: "%s"
                  dialplan: {%s}
                  others: [%s]
                recording:
                  folder: asterisk/var/monitor/ringback
                  leastFreeMegabytes: 10
                ali:
                  links: [%s]
                api:
                  listen: %s
                  map: {geoJson: town.geojson}
                  requestsPerSecond:
                  tokens:
                    - {name: Position 1, position: 1, secret: "%s"}
                    - {name: CAD, roles: [dispatcher], secret: "%s"}
                frontDoor:
                  listen: %s
                  asterisk: %s
                  peers: [%s]
                  fetchFrom: [http://%s]
                  text: {trunk: '%s', number: '7195550199'}
                """.formatted(
                        ami,
                        amiSecret.value(),
                        dialplan.settings,
                        otherSwitches.stream()
                                .map(each -> "{name: " + each.name() + ", address: '" + each.ami() + "'}")
                                .collect(Collectors.joining(", ")),
                        ali,
                        api,
                        token.value(),
                        cad.token().value(),
                        frontDoor,
                        asterisk,
                        trunk.host(),
                        locationServer,
                        trunk);
    }

    public static Secret secret() {
        byte[] bytes = new byte[16];
        RANDOM.nextBytes(bytes);
        return new Secret(HexFormat.of().formatHex(bytes));
    }
}

package org.ringback.edge.sip;

import java.io.IOException;
import org.ringback.lab.phone.InviteContent;
import java.util.List;
import org.ringback.lab.Subscriber;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.system.OnLab;

/** What carriers send on a trunk that goes straight to Asterisk. */
class TrunkIT extends OnLab {
    private final Subscriber who = home();

    private static InviteContent plain() {
        return new InviteContent("sip:911@" + lab.wiring().asterisk(), List.of(), List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anonymous  | <sip:pat@carrier.invalid>                                    | <tel:+1NUMBER>
            anonymous  | "Pat $[1] ${X}" <sip:pat12345678@carrier.invalid>, <tel:+1-NUMBER;oli=0> |
            NUMBER     | <sip:pat@carrier.invalid>                                    |
            """)
    void s1_aNamedIdentityDoesNotHideTheNumber(String from, String first, String second) throws IOException {
        InviteContent content = plain().header("P-Asserted-Identity: " + first);
        content = second == null ? content : content.header("P-Asserted-Identity: " + second);
        try (RawCall call = new RawCall("127.0.0.2", lab.wiring().asterisk())) {
            call.send(call.invite("sip:" + from + "@carrier.invalid", content).replace("NUMBER", who.key()));
            assertThat(parties.emergencyRing().header("From")).contains(who.key());
            parties.emergencyRing().answer();
            call.confirm();
            parties.call(who.key(), "the ALI record", it -> it.at("/caller/street").asText().equals("ELK ST"));
            call.send(call.request("BYE", null));
            call.await("SIP/2.0 200");
        }
    }
}

package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.ringback.core.text.TextEvent;
import org.ringback.lab.phone.InviteContent;

class LocatedMessageTest {
    @Test
    void r2_aMessagesLocationIsPassedOnUnderItsIdOnceItsTextIsKept() throws IOException {
        try (DoorInProcess door = new DoorInProcess();
                RawCall call = door.call()) {
            call.invite("sip:+17195550142@carrier.invalid", InviteContent.ng911("wireless"));
            call.send(call.request(
                    "MESSAGE", "Geolocation: <https://lis.invalid/1>\r\nContent-Type: text/plain\r\n", "hurry"));
            call.await("SIP/2.0 200");
            assertThat(door.seen)
                    .last()
                    .isEqualTo("moved "
                            + door.await(TextEvent.Standalone.class).id().value());
        }
    }
}

package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.id.CallId;
import org.ringback.core.location.TransferEvent;

class TransferVariablesTest {
    /** The dialplan passes on only the first 2,000 characters of the line in which it found the purpose. */
    @Test
    void aReferenceThatWasCutOffStillMarksATransfer() {
        String leg = "Channel: PJSIP/carrier-00000001\nUniqueid: psap1-1.1\nContext: emergency\nChannelState: 4\n";
        String log = "Event: Newchannel\nTimestamp: 1.0\nCallerIDNum: 7195550101\n" + leg
                + "\nEvent: VarSet\nTimestamp: 2.0\nVariable: RINGBACK_TRANSFER\nValue: |<https://elk.example/"
                + "a".repeat(1979) + "|\n" + leg + "\n";

        assertThat(AmiLog.read(log, new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback")))
                .extracting(AmiLog.Entry::event)
                .contains(new TransferEvent.Announced(
                        new CallId("psap1-1.1"), new TransferNotice(null, null, List.of())));
    }
}

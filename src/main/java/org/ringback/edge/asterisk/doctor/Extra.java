package org.ringback.edge.asterisk.doctor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.common.Checkup;

/** What Ringback works without. Release 0.1.0's files have none of these, so the lack of one is never a fault. */
enum Extra {
    HOLDS("A held caller is taken for a silent line"),
    EARLIER_HOLDS("A hold that began before Ringback started is not seen"),
    LOST_PHONES("A phone that loses power in mid-call goes unnoticed"),
    KEEPING_THE_CALLER("A caller whose call taker's phone fails is cut off"),
    DESK_DIALLING("Desk phones have no dialling and no transfers that Ringback follows"),
    OWN_PHONE("The console's dial pad does not work, and a supervisor cannot join a call"),
    LOCAL_TRANSFERS("A blind transfer from a desk phone may be misread"),
    PARK_AND_PICKUP(
            "Desk phones cannot park or pick up a call",
            "bridge_holding.so",
            "res_parking.so",
            "func_devstate.so",
            "app_directed_pickup.so"),
    TRANSFER_DATA("A desk phone's transfer to another centre sends only the caller's number", "func_uuid.so"),
    SECOND_IDENTITY("A number that is only in a second P-Asserted-Identity is lost"),
    SRTP("A call that offers only SRTP is refused", "res_srtp.so"),
    G722("A call that offers only G.722 is refused", "codec_g722.so"),
    INFO_KEYS("Keys sent by SIP INFO are lost", "res_pjsip_dtmf_info.so"),
    TONE_KEYS("Keys sent as tones are lost"),
    ANSWERING_TESTS("An NG9-1-1 test call cannot answer itself", "app_echo.so");

    private final String without;

    /** Between spaces. */
    private final String modules;

    Extra(String without, String... modules) {
        this.without = without;
        this.modules = String.join(" ", modules);
    }

    static Optional<Extra> thatNeeds(String module) {
        return Stream.of(values())
                .filter(extra -> List.of(extra.modules.split(" ")).contains(module))
                .findFirst();
    }

    /** @param how to gain it, as a sentence */
    void advise(Checkup checkup, String part, String how) {
        checkup.note(part, without + ". " + how);
    }
}

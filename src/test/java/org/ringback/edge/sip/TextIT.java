package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Parties;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.MsrpPhone;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.RttPhone;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.UnpackedPackages;
import org.ringback.system.OnLab;

/** Text through the whole server, beside a real Asterisk. */
class TextIT extends OnLab {
    private static final InviteContent LOCATED =
            InviteContent.ng911("wireless").at(InviteContent.circle(38.7, -104.7, 900, "Cell"));

    private static JsonNode said(String number, String words) {
        return parties.call(
                number,
                "the words " + words,
                call -> call.path("texts")
                        .valueStream()
                        .filter(line -> line.path("from").asText().equals("CALLER"))
                        .map(line -> line.path("text").asText())
                        .collect(Collectors.joining(" "))
                        .equals(words));
    }

    private static void reply(JsonNode call, String text) {
        api.post("/calls/" + id(call) + "/texts", Map.of("text", text));
    }

    @Test
    void x2_liblinphoneHoldsAConversationBesideItsVoice(@TempDir Path home) throws IOException {
        UnpackedPackages linphone = DebianPackages.unpack(
                "linphone",
                List.of("linphone-cli", "python3"),
                "This test needs Debian's linphone-cli.",
                System.err::println);
        Files.createDirectories(home.resolve(".local/share/linphone"));
        List<String> command = new ArrayList<>(List.of("env", "HOME=" + home));
        command.addAll(linphone.command("usr/bin/python3", "pulseaudio"));
        command.addAll(List.of(
                "src/test/resources/text/linphone.py",
                linphone.find(file -> file.getFileName().toString().startsWith("liblinphone.so."))
                        .toString(),
                linphone.root().resolve("usr/share").toString(),
                // It may write to its settings.
                Files.copy(Path.of("src/test/resources/text/linphone.rc"), home.resolve("rc"))
                        .toString(),
                "sip:911@" + lab.wiring().frontDoor(),
                // Escaped, since Java may pass a program's arguments in ASCII.
                "Helq\\bp at Ca\\u00f1on Rd \\U0001F691"));
        Path log = home.resolve("linphone.log");
        try (ChildProcess phone = new ChildProcess("liblinphone", command, log)) {
            phone.awaitReady(() -> !api.list("/calls?number=7205550183").isEmpty());
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            JsonNode call = said("7205550183", "Help at Cañon Rd 🚑");
            assertThat(call.path("medium").asText()).isEqualTo("VOICE");
            patiently().until(() -> taker.audio().heard().length > 0);
            reply(call, "Help is on its way to Cañon Rd, stay where you are");
            taker.await(PhoneCall.State.ENDED);
            assertThat(Folders.read(log)).contains("heard: Help is on its way to Cañon Rd, stay where you are\n");
        }
    }

    /** One kill serves both, since a restart is the slow part. */
    @Test
    void aKillKeepsWhatWasAcknowledgedAndTheVoiceCallWhoseTextThenComesBack() {
        try (RttPhone rtt = new RttPhone(parties.trunkHost());
                MsrpPhone texter = parties.text("7205550181", LOCATED)) {
            Parties.Conversation talk = parties.answer(parties.dial("7205550182", LOCATED));
            talk.caller().offerAgain(rtt::offer);
            rtt.connect(talk.caller().answerSdp());
            rtt.type("deaf");
            reply(said("7205550182", "deaf"), "Where?");
            patiently().until(() -> rtt.heard().contains("Where?\n"));
            assertVoiceGoesBothWays(talk);

            assertThat(texter.send("he has a knife")).isEqualTo(200);
            lab.server().kill();
            assertBothWays(talk.caller(), talk.taker());
            lab.server().start().awaitReady(api::isHealthy);

            assertThat(said("7205550181", "he has a knife")
                            .at("/caller/latitude")
                            .asDouble())
                    .isEqualTo(38.7);
            assertThat(parties.incident("7205550181").path("typeCode").asText()).isEqualTo("952");
            parties.callback("7205550181", Callback.State.HELD);
            talk.caller().offerAgain(rtt::offer);
            rtt.connect(talk.caller().answerSdp());
            rtt.type("Elk St");
            parties.call(
                    "7205550182",
                    "text after the restart",
                    call -> call.path("texts").toString().contains("Elk St"));
            assertThat(talk.caller().state()).isEqualTo(PhoneCall.State.ANSWERED);
        }
    }
}

package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.edge.sip.DoorInProcess.CARRIER;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.MsrpPhone;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.UnpackedPackages;

/** Kamailio stands between a texter and the door as an MSRP relay, so it must parse all that the door writes. */
@Tag("needs-package")
class KamailioTest {
    @Test
    void kamailioReadsTheDoorsAnswersReportsAndChunks(@TempDir Path folder) throws Exception {
        UnpackedPackages kamailio = DebianPackages.unpack(
                "kamailio", List.of("kamailio"), "This test needs Debian's kamailio.", System.err::println);
        Endpoint relay = FreePorts.on(CARRIER);
        Path log = folder.resolve("kamailio.log");
        List<String> command = new ArrayList<>(kamailio.command("usr/sbin/kamailio"));
        command.addAll(List.of(
                "-DD",
                "-E",
                "-f",
                Path.of("src/test/resources/text/kamailio.cfg").toAbsolutePath().toString()));
        command.addAll(List.of("-l", "tcp:" + relay, "-Y", folder.toString(), "-L"));
        command.add(kamailio.find(file -> file.endsWith("msrp.so")).getParent().toString());
        try (ChildProcess process = new ChildProcess("Kamailio", command, log);
                DoorInProcess door = new DoorInProcess();
                RawCall call = door.call();
                MsrpPhone phone = new MsrpPhone(CARRIER)) {
            process.awaitReady(() -> isListening(relay));
            call.sdp = phone.offer(RawCall.SDP);
            call.send(call.invite("sip:7195550142@carrier.invalid", InviteContent.ng911("wireless")));
            phone.connect(
                    call.confirm().replace("a=path:", "a=path:msrp://" + relay + "/relay;tcp "),
                    SocketFactory.getDefault());

            phone.send("he is here");
            phone.send("application/zip", "PK".getBytes(UTF_8));
            door.await(TextEvent.OverLimit.class);
            TextSessionId session = door.await(TextEvent.Message.class).session();
            String line = "¿Dónde? " + "x".repeat(2_500);
            door.send(Carrier.MSRP, session, null, line);

            assertThat(door.await(TextEvent.Delivered.class).refusal()).isNull();
            assertThat(Folders.read(log))
                    .contains("read 200 from 127.0.0.1", "read 415 from 127.0.0.1")
                    .containsSubsequence("read REPORT from 127.0.0.1", "Byte-Range: 1-10/10", "Status: 000 200")
                    .containsSubsequence(
                            "read SEND from 127.0.0.1", "1-2048/2510", "[¿Dónde? xxx", "2049-2510/2510", "[xxx");
        }
    }

    private static boolean isListening(Endpoint address) {
        try (Socket socket = new Socket(address.host(), address.port())) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}

package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ringback.app.Settings;
import org.ringback.edge.Callers;
import org.ringback.engine.Failure;
import org.ringback.lab.Subscriber;

class AliCaptureTest {
    private static final AliLayout LAYOUT = Settings.layout("30w");
    private static final Instant NOON = Callers.NOON;
    private static final String ELK = Capture.frame(
            1, Subscriber.line("7195550101", "RESD", "DOE, R", "14", "ELK ST").screen());
    private static final String FOX = Capture.frame(
            2, Subscriber.line("7195550102", "RESD", "ROE, J", "9", "FOX RD").screen());

    private static List<String> streets(byte[] file) {
        return AliCapture.read(file, LAYOUT).stream()
                .map(answer -> answer.screen().record().civic().street())
                .toList();
    }

    @Test
    void rawBytesMayHoldRequestsReceiptsAndASecondLinksCopies() {
        String link = "cut off\u0003719555010101014\r\u0006" + ELK + ELK + "H\r\u0006\u0002300GOING DOWN\u0003" + FOX;

        assertThat(streets(link.getBytes(ISO_8859_1))).containsExactly("ELK ST", "FOX RD");
    }

    @Test
    void aScreenIsPutTogetherFromPacketsThatAreSplitRepeatedAndOutOfOrder() {
        Capture capture = new Capture()
                .packet(NOON, ELK.substring(0, 60))
                .skip(-20)
                .packet(NOON, ELK.substring(40, 120))
                .skip(50)
                .packet(NOON.plusMillis(250), ELK.substring(170))
                .skip(120 - ELK.length())
                .packet(NOON, ELK.substring(120, 170));

        assertThat(streets(capture.bytes())).containsExactly("ELK ST");
        assertThat(AliCapture.read(capture.bytes(), LAYOUT).get(0).at()).isEqualTo(NOON.plusMillis(250));
    }

    @Test
    void aMissedPacketNeverJoinsOneCallersNumberToAnothersAddress() {
        Capture capture = new Capture()
                .packet(NOON, FOX.substring(0, 70))
                .skip(FOX.length())
                .packet(NOON, ELK.substring(70) + FOX);

        assertThat(streets(capture.bytes())).containsExactly("FOX RD");
    }

    @Test
    void aCaptureThatIsCutOrDamagedAnywhereIsReadOrRefusedWithAReason() {
        byte[] whole = new Capture().packet(NOON, ELK).packet(NOON, FOX).bytes();
        assertThat(streets(Arrays.copyOf(whole, whole.length - 9))).containsExactly("ELK ST");
        Random random = new Random(5);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] = (byte) random.nextInt();
            for (byte[] file : List.of(damaged, Arrays.copyOf(whole, at))) {
                Throwable fault = catchThrowable(() -> streets(file));
                assertThat(fault == null || fault instanceof Failure)
                        .as("byte %d: %s", at, fault)
                        .isTrue();
            }
        }
    }

    @Test
    void whatIsNoCaptureIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> streets(("\n\r\r\n" + " ".repeat(40)).getBytes(ISO_8859_1)))
                .hasMessageContaining("pcapng");
        assertThatThrownBy(() -> streets("notes".getBytes(ISO_8859_1))).hasMessageContaining("no ALI answer");
        assertThatThrownBy(() -> AliCapture.read(ELK.getBytes(ISO_8859_1), Settings.layout("lec")))
                .hasMessageContaining("--layout");
    }
}

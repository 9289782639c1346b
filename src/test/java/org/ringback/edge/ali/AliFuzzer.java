package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.app.Settings;
import org.ringback.engine.Failure;
import org.ringback.fuzz.Fuzzer;

/** The link's bytes, bare or in a pcap, through the framing and each built-in layout. */
public final class AliFuzzer implements Fuzzer {
    private final List<AliLayout> layouts =
            AliLayoutsTest.layouts().stream().sorted().map(Settings::layout).toList();

    @Override
    public List<byte[]> seeds() {
        return AliLayoutsTest.SCREENS.values().stream()
                .map(screen -> Capture.frame(1, screen))
                .flatMap(frame -> Stream.of(
                        frame.getBytes(ISO_8859_1),
                        new Capture()
                                .packet(Instant.ofEpochSecond(1), frame.substring(0, 99))
                                .packet(Instant.ofEpochSecond(2), frame.substring(99))
                                .bytes()))
                .toList();
    }

    @Override
    public void read(byte[] input) {
        for (AliLayout layout : layouts) {
            try {
                AliCapture.read(input, layout);
            } catch (Failure refused) {
                // As it should be, for what is no capture.
            }
        }
    }

    @Override
    public int longest() {
        return AliDecoder.LONGEST - 600;
    }
}

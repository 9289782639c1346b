package org.ringback.system;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.process.ChildProcess;

/** A real softphone. It registers, insists on SRTP, answers by itself, sends a tone, and keeps what it decodes. */
final class Baresip implements AutoCloseable {
    static final int HERTZ = 700;

    private static final String HOST = "127.0.0.3";
    private static final int WAV_HEADER = 44;

    private final Path folder;
    private final ChildProcess process;

    Baresip(Path folder, Endpoint registrar, String user, String password) {
        this.folder = folder;
        Folders.write(folder.resolve("config"), """
                sip_listen %1$s
                net_interface %2$s
                audio_source ausine,%3$d
                ausrc_srate 48000
                ausrc_channels 2
                audio_player aubridge,nowhere
                audio_alert aubridge,nowhere
                snd_path %4$s
                module_path /usr/lib/baresip/modules
                module g711.so
                module srtp.so
                module ausine.so
                module aubridge.so
                module sndfile.so
                module_app account.so
                module_app menu.so
                """.formatted(FreePorts.on(HOST), HOST, HERTZ, folder));
        Folders.write(
                folder.resolve("accounts"),
                "<sip:%s@%s>;auth_pass=%s;mediaenc=srtp-mand;answermode=auto;regint=600\n"
                        .formatted(user, registrar, password));
        process = new ChildProcess(
                "baresip", List.of("stdbuf", "-oL", "baresip", "-4", "-f", folder.toString()), folder.resolve("log"));
    }

    String log() {
        return Folders.read(folder.resolve("log"));
    }

    void awaitLog(String words) {
        process.awaitReady(() -> log().contains(words));
    }

    /** What it has decoded of its latest call. The file's header is not right until that call ends. */
    short[] heard() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            byte[] wav = Files.readAllBytes(files.filter(file -> file.toString().endsWith("-dec.wav"))
                    .max(Comparator.naturalOrder())
                    .orElseThrow());
            int start = Math.min(WAV_HEADER, wav.length);
            short[] samples = new short[(wav.length - start) / 2];
            ByteBuffer.wrap(wav, start, wav.length - start)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(samples);
            return samples;
        }
    }

    @Override
    public void close() {
        process.close();
    }
}

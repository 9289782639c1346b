package org.ringback.common.signing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.storage.folder.DataFolder;

class CentreKeyTest {

    private static final byte[] TEXT = "what was said".getBytes(UTF_8);

    @TempDir
    Path data;

    @Test
    void itIsMadeOnceForItsOwnerAloneAndIsBackedUp() throws Exception {
        VerifyingKey first = new CentreKey(data, null).get().verifying();

        assertThat(first.verifies(TEXT, new CentreKey(data, null).get().sign(TEXT)))
                .isTrue();
        assertThat(first.verifies(TEXT, SigningKey.generate().sign(TEXT))).isFalse();
        assertThat(first.verifies(TEXT, new byte[64])).isFalse();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve("signing-key.pem"))))
                .isEqualTo("rw-------");
        assertThat(new DataFolder(data).filesToBackUp()).contains("signing-key.pem");
    }

    @Test
    void opensslMakesAKeyForItAndAgreesOnItsSignatureAndFingerprint() throws Exception {
        shell("openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out own.pem"
                + " && openssl pkey -in own.pem -pubout | tee public.pem >>own.pem");
        SigningKey key = new CentreKey(data, data.resolve("own.pem")).get();
        Files.write(data.resolve("text"), TEXT);
        Files.write(data.resolve("sig"), key.sign(TEXT));

        Files.writeString(data.resolve("windows.pem"), key.verifying().pem().replace("\n", "\r\n"), UTF_16);

        assertThat(VerifyingKey.read(data.resolve("windows.pem"))).isEqualTo(key.verifying());
        assertThat(key.verifying().pem()).isEqualTo(Files.readString(data.resolve("public.pem")));
        assertThat(shell("openssl dgst -sha256 -verify public.pem -signature sig text"))
                .contains("Verified OK");
        assertThat(shell("openssl pkey -pubin -in public.pem -outform DER | sha256sum"))
                .startsWith(key.verifying().fingerprint());
    }

    @Test
    void aKeyThatCannotBeUsedIsNeverReplacedAndWorksOnceMended() throws Exception {
        Path file = data.resolve("signing-key.pem");
        String whole = SigningKey.generate().pem();
        String mixed = SigningKey.generate().verifying().pem() + whole;
        Files.writeString(file, mixed);
        CentreKey key = new CentreKey(data, null);

        key.prepare();

        assertThatThrownBy(key::get).hasMessageContaining("signing-key.pem").hasMessageContaining("does not belong");
        assertThat(file).hasContent(mixed);
        Files.writeString(file, whole);
        assertThat(whole).endsWith(key.get().verifying().pem());
        assertThatThrownBy(new CentreKey(data, data.resolve("typo.pem"))::get).hasMessageContaining("no such file");
    }

    private String shell(String line) throws Exception {
        Process process = new ProcessBuilder("sh", "-c", line)
                .directory(data.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        return said;
    }
}

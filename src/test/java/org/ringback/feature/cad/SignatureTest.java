package org.ringback.feature.cad;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.common.Secret;

class SignatureTest {
    @Test
    void itIsTheOneThatOpensslComputes() {
        // printf 'msg_1.1772366400.{}' | openssl dgst -sha256 -hmac 'twenty-four bytes of key' -binary | base64
        assertThat(new Signature(OutboxRig.SECRET).of("msg_1", "1772366400", "{}".getBytes(UTF_8)))
                .isEqualTo("v1,J9cKahs7xkPI8uJVHkAzgwlNXBez+E7xIcjdxV4xQUQ=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"whsec_c2hvcnQ=", "a passphrase, which is not base64", "whsec_"})
    void aWeakOrMalformedSecretIsRefused(String secret) {
        assertThatThrownBy(() -> OutboxRig.WEBHOOK.withSecret(new Secret(secret)))
                .hasMessageContaining("24 to 64 random bytes");
    }
}

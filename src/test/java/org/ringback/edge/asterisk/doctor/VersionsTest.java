package org.ringback.edge.asterisk.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.edge.Findings;
import org.ringback.engine.Endpoint;

/** The bounds are the tags of Asterisk's source at which res_audiosocket.c changed. */
class VersionsTest {
    @ParameterizedTest
    @CsvSource({
        "18.26.4, FAULT asterisk: It is version 18.26.4",
        "20.13.0, FAULT asterisk: Version 20.13.0 is too old for the audio path",
        "20.14.0, ok",
        "21.8.0, FAULT",
        "21.9.1, ok",
        "22.3.0~dfsg+~cs6.15, FAULT",
        "22.4.0, ok",
        "22.10.1, ok",
        "23.0.0, ok",
        "certified-20.7-cert5, FAULT",
        "certified-22.8-cert1, ok",
        "GIT-master-0a1b2c, note"
    })
    void eachBranchHasItsOwnOldestRelease(String version, String verdict) {
        Findings findings = new Findings();

        Versions.check(version, new Endpoint("127.0.0.1", 5038), findings);

        assertThat(findings.toString()).startsWith(verdict);
    }
}

package org.ringback.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.common.Secret;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;

class SecretsTest {
    @TempDir
    Path folder;

    private Config load(String config) {
        return Settings.load(Folders.write(folder.resolve("ringback.yaml"), config))
                .config();
    }

    @Test
    void aSecretComesFromAFileWithoutItsLineEnd() {
        Folders.write(folder.resolve("keys/ami"), " two words \r\n");

        assertThat(load("asterisk: {secret: {file: keys/ami}}")
                        .asterisk()
                        .secret()
                        .value())
                .isEqualTo(" two words ");
    }

    @Test
    void aSecretComesFromTheEnvironment() {
        Config config = load("asterisk: {secret: x}\ndatabase: {password: {env: PATH}}");

        assertThat(config.database().password()).isEqualTo(new Secret(System.getenv("PATH")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            secret: {env: hunter2}             | asterisk.secret.env: expected the name of an environment variable
            secret: {file: hunter2}            | asterisk.secret.file: expected a text file that this user can read
            secret: {file: empty}              | asterisk.secret.file: expected a file that is not empty
            secret: {file: a, env: hunter2}    | expected either a file or env
            secret: {hunter2}                  | asterisk.secret: expected a secret
            secret: [hunter2]                  | asterisk.secret: expected a secret
            secret: *hunter2                   | line 2 is not valid YAML
            secret: !hunter2!x y               | line 2 is not valid YAML
            secret: !!hunter2 y                | line 2 is not valid YAML
            secret: "hunter2                   | is not valid YAML
            {secret:hunter2}                   | asterisk.secret…: no such key
            """)
    void aSecretWronglyWrittenIsNeverRepeated(String line, String message) {
        Folders.write(folder.resolve("empty"), "\n");

        assertThatThrownBy(() -> load("asterisk:\n  " + line))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter");
    }

    @Test
    void aPasswordIsRefusedInTheDatabasesUrlWhichDriversPrint() {
        assertThatThrownBy(() ->
                        load("asterisk: {secret: x}\ndatabase:\n  url: jdbc:mariadb://db/ringback?password=hunter2"))
                .hasMessageContaining("database.password")
                .hasMessageNotContaining("hunter");
    }
}

package org.ringback.app.command;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.common.signing.CentreKey;
import org.ringback.common.signing.SigningKey;
import org.ringback.common.signing.VerifyingKey;
import org.ringback.engine.Failure;
import picocli.CommandLine;

@CommandLine.Command(
        name = "key",
        description = "Prints the centre's public key, for those who verify what it signs, and its fingerprint.")
public final class KeyCommand implements Runnable {

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path configFile;

    @Override
    public void run() {
        Config config = Settings.config(configFile);
        Path file = new CentreKey(config.data(), config.signingKey()).file();
        if (config.signingKey() == null && Files.notExists(file)) {
            throw new Failure("There is no " + file + " yet. A server has it from the first time that it is active.");
        }
        VerifyingKey key = SigningKey.read(file).verifying();
        key.pem().lines().forEach(spec.commandLine().getOut()::println);
        spec.commandLine().getErr().println("Fingerprint: " + key.fingerprint());
    }
}

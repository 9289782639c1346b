package org.ringback.app.command;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ringback.common.signing.Verifier;
import org.ringback.common.signing.VerifyingKey;
import org.ringback.engine.Failure;
import org.ringback.feature.audit.AuditVerifier;
import org.ringback.feature.export.zip.RecordVerifier;
import picocli.CommandLine;

@CommandLine.Command(
        name = "verify",
        description = "Checks that a signed file is as the centre made it. It needs no server.",
        footer = "%nExits 1 if anything is changed, missing or added, or if another key signed it.")
public final class VerifyCommand implements Callable<Integer> {

    private static final List<Verifier> KINDS = List.of(new RecordVerifier(), new AuditVerifier());

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--key",
            paramLabel = "KEY",
            description = "The centre's public key, as `ringback key` prints it: a file, or its fingerprint."
                    + " Repeat it for a centre that has had several.")
    private List<String> keys = new ArrayList<>();

    @CommandLine.Parameters(index = "0", paramLabel = "FILE", description = "A signed file.")
    private Path file;

    @CommandLine.Parameters(index = "1..*", paramLabel = "OTHER", description = "Files to check it against.")
    private List<Path> others = new ArrayList<>();

    @Override
    public Integer call() {
        List<String> trusted = keys.stream().map(VerifyCommand::fingerprintOf).toList();
        Verifier.Findings found = findings();
        List<String> signers = found.signers().stream()
                .map(VerifyingKey::fingerprint)
                .distinct()
                .toList();
        List<String> faults = new ArrayList<>(found.faults());
        signers.stream()
                .filter(signer -> !trusted.isEmpty() && !trusted.contains(signer))
                .forEach(signer -> faults.add("It is signed with the key " + signer + ", which you did not give."));
        if (signers.isEmpty() && faults.isEmpty()) {
            faults.add("Nothing in it is signed.");
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println(printable(found.summary()));
        faults.forEach(fault -> out.println("FAULT: " + printable(fault)));
        if (!faults.isEmpty()) {
            out.println("NOT VERIFIED: " + file);
            return 1;
        }
        out.println("Verified: nothing has changed since it was signed with the key " + String.join(" and ", signers));
        out.println(
                trusted.isEmpty()
                        ? "Anyone can make a key. Ask the centre for its fingerprint, and compare it or give it with --key."
                        : "That is the key that you gave.");
        return 0;
    }

    private Verifier.Findings findings() {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(Verifier.HEAD_BYTES);
            return KINDS.stream()
                    .filter(kind -> kind.recognises(head))
                    .findFirst()
                    .orElseThrow(() -> new Failure(file + " is not "
                            + KINDS.stream().map(Verifier::kind).collect(joining(" or "))
                            + ", or its start is damaged"))
                    .verify(file, others);
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }

    private static String fingerprintOf(String key) {
        String digits = key.replaceAll("[ :]", "").toLowerCase(Locale.ROOT);
        if (digits.matches("[0-9a-f]{64}")) {
            return digits;
        }
        if (digits.matches("[0-9a-f]+") && Files.notExists(Path.of(key))) {
            throw new Failure("A fingerprint has 64 digits, and this has " + digits.length() + ": " + key);
        }
        return VerifyingKey.read(Path.of(key)).fingerprint();
    }

    /** Names come from the file, which must not be able to write a line of the verdict. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }
}

package org.ringback.lab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.engine.Failure;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.Programs;
import org.ringback.lab.process.UnpackedPackages;

/** A real Asterisk: the host's own if it is new enough, else one unpacked from Debian's packages. */
record AsteriskInstall(List<String> command, Path modules, Path data) {
    private static final int OLDEST = 20;
    private static final Pattern VERSION = Pattern.compile("Asterisk (?:certified-)?(\\d+)\\S*");
    private static final String ADVICE =
            "Install Asterisk " + OLDEST + " or later with its modules, and put it on the PATH.";

    static AsteriskInstall obtain(Consumer<String> progress) {
        AsteriskInstall install =
                onHost().filter(host -> host.major() >= OLDEST).orElseGet(() -> unpacked(progress));
        if (install.major() < OLDEST) {
            throw new Failure("This system's packages hold " + install.version() + ". " + ADVICE);
        }
        return install;
    }

    String version() {
        List<String> ask = new ArrayList<>(command);
        ask.add("-V");
        return Programs.attempt(ask).output().strip();
    }

    private int major() {
        Matcher version = VERSION.matcher(version());
        return version.find() ? Integer.parseInt(version.group(1)) : 0;
    }

    private static Optional<AsteriskInstall> onHost() {
        String triplet = (System.getProperty("os.arch").equals("amd64") ? "x86_64" : System.getProperty("os.arch"))
                + "-linux-gnu";
        Optional<Path> modules = firstWith(
                "chan_audiosocket.so",
                "/usr/lib/" + triplet + "/asterisk/modules",
                "/usr/lib/asterisk/modules",
                "/usr/lib64/asterisk/modules");
        Optional<Path> data = firstWith("documentation", "/usr/share/asterisk", "/var/lib/asterisk");
        return Programs.find("asterisk")
                .filter(program -> modules.isPresent() && data.isPresent())
                .map(program ->
                        new AsteriskInstall(List.of(program.toString()), modules.orElseThrow(), data.orElseThrow()));
    }

    private static Optional<Path> firstWith(String entry, String... folders) {
        return Stream.of(folders)
                .map(Path::of)
                .filter(folder -> Files.exists(folder.resolve(entry)))
                .findFirst();
    }

    private static AsteriskInstall unpacked(Consumer<String> progress) {
        UnpackedPackages packages = DebianPackages.unpack(
                "asterisk", List.of("asterisk", "asterisk-modules", "asterisk-config"), ADVICE, progress);
        return new AsteriskInstall(
                packages.command("usr/sbin/asterisk"),
                packages.find(file -> file.endsWith("chan_audiosocket.so")).resolveSibling(""),
                packages.root().resolve("usr/share/asterisk"));
    }
}

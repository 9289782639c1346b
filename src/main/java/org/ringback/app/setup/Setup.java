package org.ringback.app.setup;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;
import org.ringback.engine.Failure;

/** Writes an installation, and says what is left to do. */
public final class Setup {
    private final SetupFile setup;
    private final SetupFile.Places folders;
    private final Layout layout;

    private Setup(SetupFile setup) {
        this.setup = setup;
        this.folders = setup.folders();
        this.layout = setup.freepbx() == null ? new WholeAsterisk(setup) : new BesideFreePbx(setup, setup.freepbx());
    }

    /** @throws Failure having written nothing */
    public static void run(Path file, PrintWriter out) {
        Setup work = new Setup(SetupFile.read(file));
        Optional<Owners> owners = Owners.find(file, work.setup.users());
        Plan plan = work.plan();
        plan.check(work.layout.remedy());
        plan.write(owners.orElse(null));

        out.println("Wrote " + plan.fileCount() + " files, in " + work.folders.asterisk() + " and "
                + work.folders.config() + ".");
        if (owners.isEmpty()) {
            out.println("They are all this user's, since only root can give them to Asterisk's and Ringback's.");
        }
        out.println("What is left:");
        List<String> steps = work.steps(owners.isPresent());
        for (int at = 0; at < steps.size(); at++) {
            out.println("\n" + (at + 1) + ". " + steps.get(at).replace("\n", "\n     "));
        }
    }

    private Plan plan() {
        Plan plan = new Plan();
        Secret amiSecret = new Secret(Secrets.fresh());
        layout.addAsterisksFiles(plan, amiSecret);
        Shipped.copySounds(folders.asterisk(), plan);
        // Asterisk does not make cel-custom, and keeps no call log without it.
        Stream.of(folders.asterisk(), folders.asteriskLog(), folders.asteriskSpool())
                .forEach(folder -> plan.folder(folder, Access.ASTERISK));
        plan.folder(folders.asteriskLog().resolve("cel-custom"), Access.ASTERISK_ONLY);
        plan.folder(folders.asteriskSpool().resolve("monitor"), Access.ASTERISK);
        plan.folder(folders.recordings(), Access.BOTH);
        plan.folder(folders.data(), Access.RINGBACK_ONLY);
        plan.file(folders.configFile(), config(amiSecret), Access.RINGBACK_ONLY);
        return plan;
    }

    private String config(Secret amiSecret) {
        SetupFile.Door door = setup.frontDoor();
        String frontDoor = door.listen() == null
                ? ""
                : """

                frontDoor:
                  listen: %s
                  asterisk: %s
                  peers: %s
                  text:
                    msrpPort: %d
                    mediaPeers: %s
                """.formatted(
                        door.listen(), setup.sip(), list(door.peers()), door.msrpPort(), list(door.mediaPeers()));
        return """
                # Written by `ringback setup`, which never changes it. `ringback defaults config` explains every key.

                data: "%s"

                asterisk:
                  address: %s
                  secret: "%s"
                %s
                recording:
                  folder: "%s"

                api:
                  listen: "%s"

                ali:
                  links: %s
                  layout: %s
                %s""".formatted(
                        folders.data(),
                        setup.ami(),
                        amiSecret.value(),
                        layout.dialplanSettings(),
                        folders.recordings(),
                        setup.console(),
                        list(setup.ali().links()),
                        setup.ali().layout(),
                        frontDoor);
    }

    private static String list(List<?> items) {
        return items.stream().map(item -> "\"" + item + "\"").collect(joining(", ", "[", "]"));
    }

    private List<String> steps(boolean asRoot) {
        String ringback = (asRoot ? "sudo -u " + setup.users().ringback() + " " : "") + "ringback ";
        String config = " --config " + quoted(folders.configFile());
        // The shipped unit names these places and this user.
        boolean fitsUnit = asRoot
                && folders.config().equals(Path.of("/etc/ringback"))
                && folders.data().equals(Path.of("/var/lib/ringback"))
                && folders.asteriskSpool().equals(Path.of("/var/spool/asterisk"))
                && setup.users().ringback().equals("ringback");
        List<String> steps = new ArrayList<>(layout.steps());
        List<Path> shut = Stream.of(
                        folders.asterisk(),
                        folders.asteriskSpool(),
                        folders.asteriskSpool().resolve("monitor"))
                .filter(Setup::isShut)
                .toList();
        if (asRoot && !shut.isEmpty()) {
            steps.add(
                    "Let Ringback's user pass through Asterisk's folders, to its settings and recordings:\nsetfacl -m u:"
                            + setup.users().ringback() + ":x "
                            + shut.stream().map(Setup::quoted).collect(joining(" ")));
        }
        if (setup.frontDoor().listen() != null) {
            steps.add(
                    "For text, let the front door's peers reach TCP port "
                            + setup.frontDoor().msrpPort()
                            + " and UDP ports 6000 to 9999.\nGive each text provider a second destination, since text cannot ring while Ringback is down.");
        }
        steps.add("Add the first administrator, and start Ringback:\n" + ringback + "user add" + config + " NAME\n"
                + (fitsUnit
                        ? "cp /opt/ringback/ringback.service /etc/systemd/system/ && systemctl enable --now ringback"
                        : ringback + "serve" + config));
        steps.add("Prove it, with someone at a position, and the NUMBER of a phone in your hand:\n" + ringback
                + "doctor" + config + " --asterisk-config " + quoted(folders.asterisk()) + " --test-call NUMBER");
        steps.add("Sign in at http://" + setup.console() + "/"
                + (setup.freepbx() == null
                        ? " and, for the what-if report, set the policy's reports.ringing to rrmemory and 6s."
                        : ""));
        return steps;
    }

    private static boolean isShut(Path folder) {
        try {
            return !Files.getPosixFilePermissions(folder).contains(PosixFilePermission.OTHERS_EXECUTE);
        } catch (IOException fault) {
            throw new Failure("Cannot read " + folder, fault);
        }
    }

    private static String quoted(Path path) {
        return path.toString().contains(" ") ? "'" + path + "'" : path.toString();
    }
}

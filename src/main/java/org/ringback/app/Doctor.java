package org.ringback.app;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.ringback.common.Checkup;
import org.ringback.common.FolderLock;
import org.ringback.core.policy.Words;
import org.ringback.edge.ali.AliCheck;
import org.ringback.edge.asterisk.doctor.AsteriskCheck;
import org.ringback.edge.asterisk.doctor.FilesCheck;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.storage.StoreCheck;

/** Examines an installation, part by part. */
public record Doctor(Config config, Checkup checkup) {
    private static final int PATIENCE_MILLIS = 5_000;

    public void examine(Path configFile, List<Path> asteriskFolders) {
        secrecy(configFile);
        AsteriskCheck.run(config.asterisk(), asteriskFolders, checkup);
        Iterator<Path> folders = asteriskFolders.iterator();
        config.asterisk().each().forEach((id, own) -> {
            if (folders.hasNext()) {
                new FilesCheck(folders.next(), own, checkup.naming(id::label)).run();
            } else {
                checkup.note(
                        id.label("asterisk"),
                        "Its files were not read. Add --asterisk-config /etc/asterisk to check what AMI does not show.");
            }
        });
        StoreCheck store = new StoreCheck(config.data(), config.database(), checkup);
        store.folder();
        Optional<List<Health.Report>> server = ControlSocket.healthFrom(config.data());
        if (server.isPresent()) {
            // A second connection could take a serial link away from the server, so the server's own health report is
            // used.
            server.get().forEach(this::relay);
        } else if (FolderLock.isHeld(config.data())) {
            checkup.fault(
                    "server",
                    "Another Ringback has the data folder, and cannot be asked.",
                    "Wait for it to start, and run doctor as the server's user.");
        } else {
            checkup.note("server", "It is not running, so its links are tried from here.");
            AliCheck.run(config.ali(), checkup);
            cad();
            port("api.listen", config.api().listen());
            Optional.ofNullable(config.frontDoor().listen()).ifPresent(address -> port("frontDoor.listen", address));
            recordings();
        }
        text(server.isEmpty() && !FolderLock.isHeld(config.data()));
        store.database();
    }

    private void text(boolean tryPorts) {
        FrontDoorSettings door = config.frontDoor();
        if (door.listen() == null) {
            return;
        }
        if (!door.text().enabled()) {
            checkup.note("text", "frontDoor.text.enabled is false, so text is refused with 503.");
            return;
        }
        msrpPort("frontDoor.text.msrpPort", door.listen(), door.text().msrpPort(), tryPorts);
        if (door.tls().listen() != null) {
            msrpPort(
                    "frontDoor.text.msrpTlsPort",
                    door.tls().listen(),
                    door.text().msrpTlsPort(),
                    tryPorts);
        }
        checkup.note(
                "text",
                "Real-time text needs UDP ports " + door.text().firstRtpPort() + " to "
                        + door.text().lastRtpPort() + " open to the providers, which only a test call can prove.");
    }

    private void msrpPort(String key, Endpoint door, int port, boolean tryIt) {
        if (port == 0) {
            checkup.note(key, "It is 0, so the port changes at each start. Set one that a firewall can let through.");
        } else if (tryIt) {
            port(key, new Endpoint(door.host(), port));
        }
    }

    private void secrecy(Path file) {
        try {
            if (Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)) {
                checkup.fault(
                        "config",
                        "Every user of this machine can read the secrets in " + file + ".",
                        "chmod o-r " + file);
            } else {
                checkup.ok("config", file + " and the policy are valid.");
            }
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }

    private void relay(Health.Report report) {
        String part = "server's " + report.part();
        if (report.up()) {
            checkup.ok(part, Words.sentence(report.detail()));
        } else if (report.part().startsWith(SetupFaults.PART)) {
            // It stands until a callback works, so as a fault it would bar the test call that clears it.
            checkup.note(part, report.detail() + " Once that is mended, --test-call clears this.");
        } else {
            checkup.fault(
                    part,
                    Words.sentence(report.detail()),
                    "Check that its other end is up, and its settings in the config. The server's log says since when.");
        }
    }

    /** Nothing is sent, since a CAD would act on it. */
    private void cad() {
        config.cad().spill().links().forEach(link -> reach("cad spill " + link, link, "cad.spill.links"));
        Optional.ofNullable(config.cad().webhook().url()).map(URI::create).ifPresent(url -> {
            int usual = url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
            reach(
                    "cad webhook",
                    new Endpoint(url.getHost(), url.getPort() < 0 ? usual : url.getPort()),
                    "cad.webhook.url");
        });
    }

    private void reach(String part, Endpoint address, String key) {
        try (Socket socket = new Socket()) {
            socket.connect(address.resolve(), PATIENCE_MILLIS);
            checkup.ok(part, "It takes a connection.");
        } catch (IOException fault) {
            checkup.fault(
                    part,
                    "No link: " + Failure.reason(fault) + ".",
                    "Check " + key + ", the firewall, and that the CAD is listening.");
        }
    }

    private void port(String key, Endpoint address) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address.resolve());
            checkup.ok(key, address + " is free.");
        } catch (IOException fault) {
            checkup.fault(
                    key,
                    "Cannot listen on " + address + ": " + Failure.reason(fault) + ".",
                    "Choose a free port on one of this host's addresses, or stop what has this one.");
        }
    }

    private void recordings() {
        Path folder = config.recording().folder();
        if (folder == null) {
            checkup.note("recordings", "recording.folder is not set, so Ringback neither plays nor deletes them.");
        } else if (Files.isDirectory(folder) && Files.isReadable(folder) && Files.isWritable(folder)) {
            checkup.ok("recordings", folder + " can be read and written.");
        } else {
            checkup.fault(
                    "recordings",
                    folder + " is not a folder that this user can read and write.",
                    "Create it, and let both Asterisk's user and Ringback's write to it.");
        }
    }
}

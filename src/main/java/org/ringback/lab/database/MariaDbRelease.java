package org.ringback.lab.database;

import java.util.List;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.UnpackedPackages;

/** Which MariaDB and Galera the lab runs. */
public enum MariaDbRelease {
    /** That of the host's own Debian or Ubuntu. */
    HOST,
    /** That of Debian unstable. */
    CURRENT;

    private static final List<String> PACKAGES = List.of("mariadb-server-core", "galera-4");
    private static final String NO_APT = "The lab gets MariaDB with apt, which this machine lacks.";

    /** The host's, unless Java is given {@code -Dmariadb=current}. */
    public static MariaDbRelease chosen() {
        return "current".equals(System.getProperty("mariadb")) ? CURRENT : HOST;
    }

    public UnpackedPackages packages() {
        return this == HOST
                ? DebianPackages.unpack("mariadb-galera", PACKAGES, NO_APT, System.err::println)
                : DebianPackages.unpackUnstable("mariadb-galera-current", PACKAGES, NO_APT, System.err::println);
    }
}

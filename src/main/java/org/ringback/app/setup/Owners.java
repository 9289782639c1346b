package org.ringback.app.setup;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.Optional;
import org.ringback.engine.Failure;

/** The users that root gives the new files to. */
record Owners(UserPrincipal asterisk, UserPrincipal ringback, GroupPrincipal ringbackGroup) {
    /** Empty unless this is root, since nobody else can give a file away. */
    static Optional<Owners> find(Path file, SetupFile.Users users) {
        if (!System.getProperty("user.name").equals("root")) {
            return Optional.empty();
        }
        UserPrincipalLookupService known = FileSystems.getDefault().getUserPrincipalLookupService();
        UserPrincipal asterisk;
        try {
            asterisk = known.lookupPrincipalByName(users.asterisk());
        } catch (IOException unknown) {
            throw new Failure(file + ": users.asterisk: expected the user that Asterisk runs as, and this host has no "
                    + users.asterisk() + ". Install Asterisk first, or name its user.");
        }
        try {
            return Optional.of(new Owners(
                    asterisk,
                    known.lookupPrincipalByName(users.ringback()),
                    known.lookupPrincipalByGroupName(users.ringback())));
        } catch (IOException unknown) {
            throw new Failure(file + ": users.ringback: expected a user with a group of the same name. Make both with"
                    + " `useradd --system --user-group --shell /usr/sbin/nologin " + users.ringback() + "`.");
        }
    }

    void give(Path path, Access access) throws IOException {
        PosixFileAttributeView view =
                Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (access != Access.OPEN) {
            view.setOwner(access == Access.RINGBACK_ONLY ? ringback : asterisk);
        }
        if (access == Access.BOTH || access == Access.RINGBACK_ONLY) {
            view.setGroup(ringbackGroup);
        }
    }
}

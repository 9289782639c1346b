package org.ringback.app.setup;

/** Who owns a new file or folder, and who else may use it. */
enum Access {
    /** It stays with whoever runs setup. */
    OPEN(0644, 0755),
    /** Asterisk's, and no secret. */
    ASTERISK(0644, 0755),
    ASTERISK_ONLY(0600, 0700),
    /** Asterisk's, in Ringback's group. What is made in such a folder takes that group too. */
    BOTH(0640, 02770),
    RINGBACK_ONLY(0600, 0700);

    final int fileMode;
    final int folderMode;

    Access(int fileMode, int folderMode) {
        this.fileMode = fileMode;
        this.folderMode = folderMode;
    }
}

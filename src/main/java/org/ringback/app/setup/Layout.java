package org.ringback.app.setup;

import java.util.List;
import org.ringback.common.Secret;

/** What differs between an Asterisk that is Ringback's alone and one that FreePBX runs. */
interface Layout {
    void addAsterisksFiles(Plan plan, Secret amiSecret);

    /** The lines that the config's {@code asterisk} section needs beyond the login. */
    String dialplanSettings();

    /** What to do about files that are in the way. */
    String remedy();

    /** What the engineer has left to do on Asterisk's side. */
    List<String> steps();
}

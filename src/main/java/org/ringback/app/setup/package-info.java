/** {@code ringback setup}: turns one short file into Asterisk's files, the folders, the secrets and the config. */
@NullMarked
package org.ringback.app.setup;

import org.jspecify.annotations.NullMarked;

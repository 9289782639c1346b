/** Backups, restores, and the move to MariaDB. */
@NullMarked
package org.ringback.storage.backup;

import org.jspecify.annotations.NullMarked;

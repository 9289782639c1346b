/** Storage: a synced spool on local disk, and SQL behind it. The database is never on a call's path. */
@NullMarked
package org.ringback.edge.store;

import org.jspecify.annotations.NullMarked;

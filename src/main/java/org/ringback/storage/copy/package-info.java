/** Small tables of which each server keeps a copy, so that they can be read and changed while the database is down. */
@NullMarked
package org.ringback.storage.copy;

import org.jspecify.annotations.NullMarked;

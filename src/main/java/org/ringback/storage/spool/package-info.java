/** The synced file that every change reaches first. */
@NullMarked
package org.ringback.storage.spool;

import org.jspecify.annotations.NullMarked;

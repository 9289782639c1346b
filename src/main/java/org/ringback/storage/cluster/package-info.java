/** Two servers as active and standby. */
@NullMarked
package org.ringback.storage.cluster;

import org.jspecify.annotations.NullMarked;

/** Reads US addresses as people and CADs write them, and says how alike two are. */
@NullMarked
package org.ringback.core.address;

import org.jspecify.annotations.NullMarked;

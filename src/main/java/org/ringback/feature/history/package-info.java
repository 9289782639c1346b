/** Finds domestic history in SQL, for calls and for staff. */
@NullMarked
package org.ringback.feature.history;

import org.jspecify.annotations.NullMarked;

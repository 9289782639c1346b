/** An attempt to ring a caller back, and what may hold it. */
@NullMarked
package org.ringback.core.model.callback;

import org.jspecify.annotations.NullMarked;

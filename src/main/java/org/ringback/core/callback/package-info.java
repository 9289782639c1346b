/** Ringing a caller back, and when not to (rules C1 to C7). */
@NullMarked
package org.ringback.core.callback;

import org.jspecify.annotations.NullMarked;

/** Rings callers back: whether, when, and from which position (rules C1 to C9). */
@NullMarked
package org.ringback.core.callback;

import org.jspecify.annotations.NullMarked;

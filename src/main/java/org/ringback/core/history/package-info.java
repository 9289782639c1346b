/** Keeps each call checked against domestic history (rules H1 to H3, R4 and R5). */
@NullMarked
package org.ringback.core.history;

import org.jspecify.annotations.NullMarked;

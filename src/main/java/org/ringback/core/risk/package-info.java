/** Who could be given away by a ring or a tone, and so why a callback is held (rules R1 to R3). */
@NullMarked
package org.ringback.core.risk;

import org.jspecify.annotations.NullMarked;

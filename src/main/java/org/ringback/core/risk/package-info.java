/** Who could be given away by a ring, a tone or a text, and the one gate that all of those pass (rules R1 to R3). */
@NullMarked
package org.ringback.core.risk;

import org.jspecify.annotations.NullMarked;

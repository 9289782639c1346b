/** Earlier domestic-abuse incidents, and the address matching that finds them (rules H1 and H2). */
@NullMarked
package org.ringback.core.history;

import org.jspecify.annotations.NullMarked;

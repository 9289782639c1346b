/** Call takers' positions: who sits where, and whether they are ready. */
@NullMarked
package org.ringback.core.position;

import org.jspecify.annotations.NullMarked;

/** Opens incidents and keeps them true (rules I1 to I9, H6 and H9). */
@NullMarked
package org.ringback.core.incident;

import org.jspecify.annotations.NullMarked;

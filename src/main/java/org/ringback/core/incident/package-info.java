/** The incident that dispatchers act on (rules I1 to I6). */
@NullMarked
package org.ringback.core.incident;

import org.jspecify.annotations.NullMarked;

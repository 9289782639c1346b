/** The incident that dispatchers act on. */
@NullMarked
package org.ringback.core.model.incident;

import org.jspecify.annotations.NullMarked;

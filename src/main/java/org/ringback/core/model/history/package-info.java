/** Earlier domestic incidents and orders, and how they match a caller. */
@NullMarked
package org.ringback.core.model.history;

import org.jspecify.annotations.NullMarked;

/** A call, with what is known of its caller and how it went. */
@NullMarked
package org.ringback.core.model.call;

import org.jspecify.annotations.NullMarked;

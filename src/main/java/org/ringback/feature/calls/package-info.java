/** Calls and callbacks in the API. */
@NullMarked
package org.ringback.feature.calls;

import org.jspecify.annotations.NullMarked;

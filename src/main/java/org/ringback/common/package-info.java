/** Small tools that know nothing of calls. */
@NullMarked
package org.ringback.common;

import org.jspecify.annotations.NullMarked;

/** Plays a past period again with other staffing or settings. */
@NullMarked
package org.ringback.core.service.whatif;

import org.jspecify.annotations.NullMarked;

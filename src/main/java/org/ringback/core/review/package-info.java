/** H10: a supervisor's review of a call. */
@NullMarked
package org.ringback.core.review;

import org.jspecify.annotations.NullMarked;

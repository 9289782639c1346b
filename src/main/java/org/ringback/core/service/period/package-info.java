/** What is kept of a past period: its calls, and what the positions did. */
@NullMarked
package org.ringback.core.service.period;

import org.jspecify.annotations.NullMarked;

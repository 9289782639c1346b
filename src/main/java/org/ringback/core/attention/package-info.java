/** What needs a person now: the call taker's prompts and the supervisor's alerts. */
@NullMarked
package org.ringback.core.attention;

import org.jspecify.annotations.NullMarked;

/** Catches up after a restart, a lost link or a step of the clock, and lets settled cases go. */
@NullMarked
package org.ringback.core.recovery;

import org.jspecify.annotations.NullMarked;

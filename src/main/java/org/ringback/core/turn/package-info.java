/** What the rules of every subject work with: an event, the state, and the effects that come out. */
@NullMarked
package org.ringback.core.turn;

import org.jspecify.annotations.NullMarked;

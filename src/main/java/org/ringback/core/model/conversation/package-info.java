/** A caller on the line with the centre, on a call or a callback: its legs, its state, and what is heard. */
@NullMarked
package org.ringback.core.model.conversation;

import org.jspecify.annotations.NullMarked;

/** The port to what the switch has recorded. */
@NullMarked
package org.ringback.engine.recording;

import org.jspecify.annotations.NullMarked;

/** The folder that Asterisk records into: playback, retention and legal holds. */
@NullMarked
package org.ringback.edge.recording;

import org.jspecify.annotations.NullMarked;

/** Reads WAV files. */
@NullMarked
package org.ringback.edge.audio.wav;

import org.jspecify.annotations.NullMarked;

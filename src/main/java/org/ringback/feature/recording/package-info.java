/** Recordings: playing them, keeping them, and legal holds. */
@NullMarked
package org.ringback.feature.recording;

import org.jspecify.annotations.NullMarked;

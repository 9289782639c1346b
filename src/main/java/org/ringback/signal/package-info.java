/** Telephone audio: 16-bit samples, 8,000 a second, in frames of 20 ms. */
@NullMarked
package org.ringback.signal;

import org.jspecify.annotations.NullMarked;

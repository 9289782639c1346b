/** Takes in what the switch and the audio tap report of a call (rules O1, T4 and A3). */
@NullMarked
package org.ringback.core.intake;

import org.jspecify.annotations.NullMarked;

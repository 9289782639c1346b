/** Runs the rules over a recorded AMI log. */
@NullMarked
package org.ringback.feature.replay;

import org.jspecify.annotations.NullMarked;

/** A simulated CAD, which takes the spill and the webhook. */
@NullMarked
package org.ringback.lab.cad;

import org.jspecify.annotations.NullMarked;

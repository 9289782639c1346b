/** Faults in how the switches are set up, in the words of the health page. */
@NullMarked
package org.ringback.edge.asterisk.health;

import org.jspecify.annotations.NullMarked;

/** The one thread that runs the rules, and the ports through which it reaches the world. No port may block it. */
@NullMarked
package org.ringback.engine;

import org.jspecify.annotations.NullMarked;

/** The commands, the settings files, and the wiring. */
@NullMarked
package org.ringback.app;

import org.jspecify.annotations.NullMarked;

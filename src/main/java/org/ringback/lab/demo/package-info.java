/** The demo: scripted calls with a narration, and the panel from which a visitor places their own. */
@NullMarked
package org.ringback.lab.demo;

import org.jspecify.annotations.NullMarked;

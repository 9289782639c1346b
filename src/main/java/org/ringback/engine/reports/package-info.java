/** Runs the reports' arithmetic on what is stored and on what is live, always off the engine's thread. */
@NullMarked
package org.ringback.engine.reports;

import org.jspecify.annotations.NullMarked;

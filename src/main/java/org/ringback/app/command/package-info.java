/** The commands. */
@NullMarked
package org.ringback.app.command;

import org.jspecify.annotations.NullMarked;

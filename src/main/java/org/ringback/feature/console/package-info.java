/** Serves the console's pages and its map. */
@NullMarked
package org.ringback.feature.console;

import org.jspecify.annotations.NullMarked;
